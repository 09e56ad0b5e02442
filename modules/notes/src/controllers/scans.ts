import { useEffect, useState } from 'react';
import { linkName } from '../domain/link-resolver.js';
import { scanInSteps, type Scan } from '../domain/scan.js';
import { atOnce, type Steps } from '../domain/steps.js';
import type { Note } from './store.js';

export interface Scanned extends Scan {
  note: Note;
  /** Of its links. */
  names: Set<string>;
}

const SLICE_MS = 6;
const known = new Map<string, Scanned>();

/** Does long work a few milliseconds at a time. Gives its last result while the next is on its way. */
export function useInSteps<From, T>(from: From, work: (from: From) => Steps<T>): T | undefined {
  const [result, setResult] = useState<T>();
  useEffect(() => {
    const steps = work(from);
    const slice = (): void => {
      for (const until = performance.now() + SLICE_MS; performance.now() < until;) {
        const step = steps.next();
        if (step.done) return setResult(step.value);
      }
      timer = setTimeout(slice);
    };
    let timer = setTimeout(slice);
    return () => clearTimeout(timer);
  }, [from, work]);
  return result;
}

export function* scanOne(note: Note): Steps<Scanned> {
  let scanned = known.get(note.id);
  if (scanned?.note === note) return scanned;
  if (scanned?.note.body !== note.body) {
    const scan = yield* scanInSteps(note.body);
    scanned = { ...scan, note, names: new Set([...new Set(scan.links.map(({ target }) => target))].map(linkName)) };
  }
  known.set(note.id, (scanned = { ...scanned, note }));
  return scanned;
}

/** Only what has changed since the last time is read again. */
export function* scanAll(all: Note[] = []): Steps<Scanned[]> {
  const found: Scanned[] = [];
  for (const note of all) if (!note.trashedAt) found.push(yield* scanOne(note));
  return found;
}

export const scanNow = (note: Note): Scanned => atOnce(scanOne(note));

/** As far as the notes have been read. */
export function knownTags(vaultId: string): string[] {
  return [...new Set([...known.values()].flatMap(({ note, tags }) => (note.vaultId === vaultId ? tags : [])))];
}
