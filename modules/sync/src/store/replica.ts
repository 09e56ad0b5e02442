import type { Data, WireRow } from '@/lib/models/description';
import { applyEffects } from '../domain/effects.js';
import type { Request, SyncedModel } from '../domain/protocol.js';
import type { Database, Head, Problem, Queued } from './database.js';
import { unpacked, type Reading } from './initial-load.js';

/** If the write with this id is the last, and has not left, one write takes the place of it and the new one. */
export interface Replacement {
  id: string;
  merged(earlier: Request): Request;
}

interface View {
  /** What it was made from. */
  stamp: string;
  byId: Map<string, WireRow>;
  rows: WireRow[];
}

/** One tab's picture of a local database: the server's rows, with the outbox on top. */
export class Replica {
  public readonly database: Database;
  /** `teamId` or `userId`, as a new row has it. */
  public readonly owner: Data;
  public head: Head = { revision: 0 };
  public outbox: Queued[] = [];
  public problems: Problem[] = [];
  private stored: Queued[] = [];
  /** Shown already, and on their way to the disk. */
  private unsaved: Queued[] = [];
  private readonly base = new Map<string, { revision: number; buckets: Map<string, WireRow[]> }>();
  private readonly views = new Map<string, View>();
  private readonly current = new Set<string>();
  private readonly listeners = new Set<() => void>();
  private readonly otherTabs: BroadcastChannel;
  private reading: Promise<unknown> = Promise.resolve();

  public constructor(database: Database, owner: Data) {
    this.database = database;
    this.owner = owner;
    this.otherTabs = new BroadcastChannel(database.name);
    this.otherTabs.addEventListener('message', () => void this.refresh().catch(() => undefined));
  }

  /** False until the first pull is complete. */
  public get loaded(): boolean {
    return this.head.models !== undefined;
  }

  public describe(model: string): SyncedModel | undefined {
    return this.head.models?.find(({ key }) => key === model);
  }

  /** In no order. The same array for as long as nothing in it changes. */
  public rows(model: string): WireRow[] {
    return this.view(model).rows;
  }

  public get(model: string, id: string): WireRow | undefined {
    return this.view(model).byId.get(id);
  }

  public readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Shows a write at once, and resolves when it is on disk. If it cannot be saved it is taken back. */
  public async enqueue(entry: Queued, replaces?: Replacement): Promise<void> {
    this.unsaved = [...this.unsaved, entry];
    this.publish();
    try {
      await this.change(async () => {
        const { outbox } = this.database;
        const last = replaces && (await outbox.toCollection().last());
        if (!replaces || last?.write.id !== replaces.id || last.state !== 'waiting') return outbox.add({ ...entry });
        await outbox.delete(last.seq ?? 0);
        return outbox.add({ ...entry, write: { ...replaces.merged(last.write), id: entry.write.id } });
      });
    } finally {
      this.unsaved = this.unsaved.filter((other) => other !== entry);
      this.publish();
    }
  }

  /** One transaction, which this tab and the others then see. */
  public async change<T>(work: () => Promise<T>): Promise<T> {
    const result = await this.database.atomically('rw', work);
    this.otherTabs.postMessage(null);
    await this.refresh();
    return result;
  }

  /** One at a time, so that an older reading never replaces a newer one. */
  public refresh(): Promise<void> {
    const read = this.reading.then(() => this.read());
    this.reading = read.catch(() => undefined);
    return read;
  }

  public close(): void {
    this.otherTabs.close();
    this.database.close();
  }

  /** Starts from what was read before this existed. A `refresh` must follow, for what has changed since. */
  public adopt(reading: Reading): void {
    if (this.head.revision === 0) this.show(reading);
  }

  private async read(): Promise<void> {
    const { database } = this;
    const [head, buckets, outbox, problems] = await database.atomically('r', () =>
      Promise.all([
        database.head(),
        database.buckets.where('revision').above(this.head.revision).toArray(),
        database.outbox.toArray(),
        database.problems.toArray(),
      ]),
    );
    this.show({ head, buckets: unpacked(buckets), outbox, problems });
  }

  private show({ head, buckets, outbox, problems }: Reading): void {
    for (const { model, name, rows } of buckets) {
      const known = this.base.get(model)?.buckets ?? new Map<string, WireRow[]>();
      this.base.set(model, { revision: head.revision, buckets: known.set(name, rows) });
    }
    const saved = new Set(outbox.map(({ write }) => write.id));
    this.unsaved = this.unsaved.filter(({ write }) => !saved.has(write.id));
    [this.head, this.stored, this.problems] = [head, outbox, problems];
    this.publish();
  }

  private publish(): void {
    this.outbox = [...this.stored, ...this.unsaved];
    this.current.clear();
    for (const listener of this.listeners) listener();
  }

  private view(model: string): View {
    let view = this.views.get(model);
    if (view && this.current.has(model)) return view;
    const base = this.base.get(model);
    const pending = this.outbox.filter(({ effects }) => effects.some((effect) => effect.model === model));
    const stamp = `${base?.revision} ${pending.map(({ write }) => write.id).join()}`;
    if (view?.stamp !== stamp) {
      const byId = new Map<string, WireRow>();
      for (const rows of base?.buckets.values() ?? []) for (const row of rows) byId.set(row.id, row);
      applyEffects(
        byId,
        pending.flatMap(({ effects }) => effects.filter((effect) => effect.model === model)),
      );
      this.views.set(model, (view = { stamp, byId, rows: [...byId.values()] }));
    }
    this.current.add(model);
    return view;
  }
}
