import { Dexie } from 'dexie';
import type { Stream } from '../domain/streams.js';
import type { PostView, ProfileView } from '../schemas.js';
import { databaseName } from './names.js';

interface Shelves {
  posts: PostView;
  /** By their source, as are the rest. */
  people: ProfileView;
  streams: Stream;
  values: unknown;
}
type Shelf = keyof Shelves;

interface Kept<T = unknown> {
  key: string;
  value: T;
  /** When the server last confirmed it. */
  at: number;
}

const SHELVES: Shelf[] = ['posts', 'people', 'streams', 'values'];
const EXPIRY_MS = 7 * 86_400_000;
const MOST: Record<Shelf, number> = { posts: 2000, people: 300, streams: 100, values: 100 };

/** What the server has said, in memory and, for someone who is signed in, on disk. Unsent writes are not in it. */
export class Cache {
  private readonly shelves = Object.fromEntries(SHELVES.map((shelf) => [shelf, new Map()])) as Record<
    Shelf,
    Map<string, Kept>
  >;
  private readonly unsaved = new Map<Shelf, Set<string>>();
  private readonly onChange: () => void;
  private database: Dexie | undefined;

  public constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  /** What is in memory stays, but for streams with `resume`, so that going back finds the page as it was left. */
  public async open(user: string, resume: boolean): Promise<void> {
    const database = new Dexie(databaseName(user), { cache: 'disabled' });
    database.version(1).stores(Object.fromEntries(SHELVES.map((shelf) => [shelf, 'key'])));
    // Signing out deletes it, and nothing may bring it back.
    database.on('versionchange', () => void (this.database = undefined));
    const read = await Promise.all(SHELVES.map((shelf) => database.table<Kept>(shelf).toArray()));
    this.database = database;
    for (const [index, shelf] of SHELVES.entries()) {
      for (const [place, kept] of (read[index] ?? []).sort((a, b) => b.at - a.at).entries()) {
        if (place >= MOST[shelf] || kept.at < Date.now() - EXPIRY_MS) this.touch(shelf, kept.key);
        else if (!this.shelves[shelf].has(kept.key) || (resume && shelf === 'streams'))
          this.shelves[shelf].set(kept.key, kept);
      }
    }
    this.save();
  }

  public get<S extends Shelf>(shelf: S, key: string): Shelves[S] | undefined {
    return this.shelves[shelf].get(key)?.value as Shelves[S] | undefined;
  }

  public ageOf(shelf: Shelf, key: string): number {
    return Date.now() - (this.shelves[shelf].get(key)?.at ?? 0);
  }

  /** An equal value keeps its identity, so that what shows it is not drawn again. Undefined removes it. */
  public put<S extends Shelf>(shelf: S, key: string, given: Shelves[S] | undefined, at = Date.now()): void {
    const old = this.get(shelf, key);
    if (given === undefined) this.shelves[shelf].delete(key);
    else this.shelves[shelf].set(key, { key, at, value: JSON.stringify(old) === JSON.stringify(given) ? old : given });
    this.touch(shelf, key);
  }

  /** Tells of what has been put, and writes it down. A cache that cannot be written is merely slower. */
  public save(): void {
    this.onChange();
    for (const [shelf, keys] of this.database ? this.unsaved : []) {
      const [table, all] = [this.database?.table<Kept>(shelf), this.shelves[shelf]];
      table?.bulkPut([...keys].flatMap((key) => all.get(key) ?? [])).catch(() => undefined);
      table?.bulkDelete([...keys].filter((key) => !all.has(key))).catch(() => undefined);
      this.unsaved.delete(shelf);
    }
  }

  private touch(shelf: Shelf, key: string): void {
    this.unsaved.set(shelf, (this.unsaved.get(shelf) ?? new Set<string>()).add(key));
  }
}
