import { attempt } from '@/components/ui/attempt';
import { toast } from '@/components/ui/toast';
import { fineEditsBetween, type Edit } from '../domain/edits.js';
import { fromEditable, toEditable } from '../domain/endings.js';
import { MAX_NOTE_BYTES } from '../domain/limits.js';
import { merge } from '../domain/three-way-merge.js';
import { titleOf } from '../domain/paths.js';
import { notes, t, type Note } from './store.js';

/** `note` is as it was before the edit. `outdated` is the write of the save before, if this one carries on from it. */
export function save(
  { id, vaultId, path, body: base }: Pick<Note, 'id' | 'vaultId' | 'path' | 'body'>,
  body: string,
  outdated?: string,
): Promise<string> {
  const values = {
    body,
    updatedAt: new Date().toISOString(),
    trashedAt: null,
    ...(!notes.get(id) && { vaultId, path }),
  };
  return notes.act({
    path: `/notes/notes/${id}/save`,
    body: { base, body, vaultId, path },
    title: titleOf(path),
    effects: [{ model: 'notes.note', id, values, creates: true }],
    replaces: outdated ? { id: outdated, keeping: ['base'] } : undefined,
  });
}

/** Changes a note's text from outside the editor. `change` sees it as the editor would. */
export function rewrite(note: Note, change: (text: string) => string): void {
  attempt(save(note, fromEditable(change(toEditable(note.body)), note.body)));
}

export interface Surface {
  text(): string;
  /** Shows what others have written. */
  apply(edits: Edit[]): void;
}

const PAUSE_MS = 600;
const LONGEST_WAIT_MS = 10_000;

/** Keeps an editor and its note in step: saves what is typed, and merges in what arrives. */
export class Draft {
  private readonly surface: Surface;
  private readonly author: string;
  /** What the editor's text was last made from, or saved as. */
  private note: Note;
  private unsavedSince: number | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private saving = 0;
  private last: { id: string; body: string } | undefined;

  public constructor(note: Note, surface: Surface, author: string) {
    this.note = note;
    this.surface = surface;
    this.author = author;
  }

  /** Returns the function that saves one last time, and stops. */
  public start(): () => void {
    const stopping = new AbortController();
    const { signal } = stopping;
    const stop = notes.subscribe(() => this.catchUp());
    document.addEventListener('visibilitychange', this.flush, { signal });
    addEventListener(
      'beforeunload',
      (event) => {
        if (this.unsavedSince !== undefined) event.preventDefault();
        this.flush();
      },
      { signal },
    );
    return () => {
      stopping.abort();
      stop();
      this.flush();
    };
  }

  public touch(): void {
    this.unsavedSince ??= Date.now();
    clearTimeout(this.timer);
    // A long note costs more to save, so it waits for a longer pause.
    const pause = PAUSE_MS + this.note.body.length / 1000;
    this.timer = setTimeout(this.flush, Math.min(pause, this.unsavedSince + LONGEST_WAIT_MS - Date.now()));
  }

  public readonly flush = (): void => {
    if (this.unsavedSince === undefined) return;
    clearTimeout(this.timer);
    const { note: from, last } = this;
    const body = fromEditable(this.surface.text(), from.body);
    if (body.length * 3 > MAX_NOTE_BYTES && new Blob([body]).size > MAX_NOTE_BYTES)
      return void toast.error(t('This note is over 5 MiB, and is not saved until you shorten it.'), {
        id: 'note-size',
      });
    this.unsavedSince = undefined;
    if (body === from.body) return;
    [this.note, this.last] = [{ ...from, body }, undefined];
    this.saving++;
    const saved = save(from, body, last?.body === from.body ? last.id : undefined).then(
      (id) => void (this.last = { id, body }),
      (error: unknown) => {
        // The text is still in the editor, and the next save tries again.
        [this.note, this.unsavedSince] = [from, Date.now()];
        throw error;
      },
    );
    attempt(saved.finally(() => --this.saving === 0 && this.catchUp()));
  };

  private catchUp(): void {
    const [from, now] = [this.note, notes.get(this.note.id)];
    if (this.saving > 0 || !now || now === from) return;
    this.note = now;
    if (now.body === from.body) return;
    const [mine, theirs] = [this.surface.text(), toEditable(now.body)];
    const names = { theirs: t('Someone else'), mine: this.author };
    const text =
      this.unsavedSince === undefined ? theirs : merge({ base: toEditable(from.body), theirs, mine }, names).text;
    this.surface.apply(fineEditsBetween(mine, text));
  }
}
