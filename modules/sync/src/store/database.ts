import { Dexie, type DexieOptions, type Table } from 'dexie';
import type { WireRow } from '@/lib/models/description';
import type { Effect } from '../domain/effects.js';
import type { Outcome, SyncedModel, Write } from '../domain/protocol.js';

/** A write in the outbox. It is the local commit too: what is shown is the server's rows with these on top. */
export interface Queued {
  seq?: number;
  write: Write;
  effects: Effect[];
  /** What it was about, for when it has to be explained. */
  title: string;
  /** For an edit: the whole row after it, so that it can be restored. */
  row?: WireRow | undefined;
  /** Until then it is not sent, and can be withdrawn. */
  holdUntil?: number | undefined;
  /** An answered write stays until a pull has brought its result, so that nothing flickers back. */
  state: 'waiting' | 'sent' | 'answered';
}

/** A write that did not go through as it was meant. It stays until the person has dealt with it. */
export interface Problem extends Pick<Queued, 'write' | 'effects' | 'title' | 'row'> {
  id: string;
  at: string;
  outcome: Exclude<Outcome, { status: 'applied' }>;
}

/** Some rows of one model, packed. A few dozen of these are read and written far faster than a record for each row. */
export interface Bucket {
  model: string;
  name: string;
  revision: number;
  rows: string;
}

export interface Head {
  /** Rises with each pull that is applied. */
  revision: number;
  cursor?: string;
  models?: SyncedModel[];
}

export const bucketOf = (id: string): string => (Number.parseInt(id.slice(-2), 16) % 64).toString();

export class Database extends Dexie {
  declare public readonly buckets: Table<Bucket, [string, string]>;
  declare public readonly outbox: Table<Queued, number>;
  declare public readonly problems: Table<Problem, string>;
  /** The head, and what `keep` holds. */
  declare public readonly values: Table<unknown, string>;

  public constructor(name: string, options?: DexieOptions) {
    super(name, { chromeTransactionDurability: 'strict', cache: 'disabled', ...options });
    // No table depends on a model, so a changed model needs no upgrade here. Never edit a version: add one.
    this.version(1).stores({
      buckets: '[model+name], revision',
      outbox: '++seq, &write.id',
      problems: 'id',
      values: '',
    });
  }

  public async head(): Promise<Head> {
    return ((await this.values.get('head')) as Head | undefined) ?? { revision: 0 };
  }

  public atomically<T>(mode: 'r' | 'rw', work: () => Promise<T>): Promise<T> {
    return this.transaction(mode, this.tables, work);
  }
}
