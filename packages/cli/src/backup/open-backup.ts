import { createHash } from 'node:crypto';
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry } from 'yauzl';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import { progress } from '../terminal.js';
import { FORMAT, MANIFEST, manifestSchema, type Manifest } from './manifest.js';

export interface Archive {
  manifest: Manifest;
  read(name: string): Promise<Readable>;
}

async function open(file: string): Promise<Archive> {
  const zip = await yauzl.openPromise(file, { autoClose: false });
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
  function read(name: string): Promise<Readable> {
    const entry = entries.get(name);
    if (!entry) throw new Error(`${name} is missing`);
    return zip.openReadStreamPromise(entry);
  }
  const bytes = await buffer(await read(MANIFEST));
  if (crc32(bytes) !== entries.get(MANIFEST)?.crc32) throw new Error(`${MANIFEST} has changed`);
  const given = JSON.parse(bytes.toString()) as { format?: number };
  if (Number(given.format) > FORMAT)
    throw new SetupError(`${file} was made by a later version of Nexus. Restore it with that.`);
  const { data: manifest } = manifestSchema.safeParse(given);
  if (!manifest) throw new Error(`${MANIFEST} is not one of ours`);

  const [tell, digests] = [progress(), Object.entries(manifest.digests)];
  for (const [at, [name, digest]] of digests.entries()) {
    const hash = createHash('sha256');
    for await (const chunk of await read(name)) hash.update(chunk as Buffer);
    if (hash.digest('hex') !== digest) throw new Error(`${name} has changed`);
    tell(`${at + 1} of ${digests.length}`);
  }
  return { manifest, read };
}

/** Reads every byte, so that a damaged archive is refused before anything is changed. */
export function openBackup(file: string): Promise<Archive> {
  return open(file).catch((error: unknown) => {
    if (error instanceof SetupError) throw error;
    const reason = (error as NodeJS.ErrnoException).syscall ? 'cannot be read' : 'is damaged, or is no backup';
    throw new SetupError(`${file} ${reason}: ${messageOf(error).replace(/\.$/, '')}. Nothing was changed.`);
  });
}
