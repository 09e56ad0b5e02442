import { v7 as uuidv7 } from 'uuid';
import { NexusError } from '@nexus/sdk';
import { clock } from '@/lib/core/clock';
import { nounOf, titleField, type Data, type WireRow } from '@/lib/models/description';
import { blankRow, deletionOf, type Effect } from '../domain/effects.js';
import { faultsOf } from '../domain/faults.js';
import { MAX_FOLLOWS, type Request, type SyncedModel, type Update } from '../domain/protocol.js';
import type { Queued } from './database.js';
import type { Replacement, Replica } from './replica.js';

/** An action to queue, and what to show meanwhile. An effect with `creates` makes its row if that is missing. */
export interface QueuedAction {
  method?: Extract<Request, { kind: 'action' }>['method'];
  /** Below `/api`. */
  path: string;
  body?: Data;
  /** What it does, in words, for when it is refused. */
  title: string;
  effects?: (Omit<Effect, 'blank'> & { creates?: boolean })[];
  /**
   * For a run of calls of which each outdates the one before, such as autosaves. If that write is the last and has not
   * left, this one takes its place, and takes over the keys of its body that `keeping` names.
   */
  replaces?: { id: string; keeping: string[] } | undefined;
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Turns changes into outbox entries. Each method shows its change before it returns, and resolves to the write's id. */
export class Writer {
  private readonly replica: Replica;

  public constructor(replica: Replica) {
    this.replica = replica;
  }

  public async create(key: string, rowId: string, data: Data, expected: Data = {}): Promise<string> {
    const model = this.checked(key, data, true);
    const effect = {
      model: key,
      id: rowId,
      values: this.visible(model, { ...data, ...expected }),
      blank: this.blank(key),
    };
    return this.queue(
      { kind: 'create', model: key, rowId, data },
      { effects: [effect], title: this.titleOf(model, data) },
    );
  }

  /** `from` is the row as the person saw it when they began. What someone else has changed since is then a clash. */
  public async update(key: string, rowId: string, given: Data, from?: Data): Promise<string | undefined> {
    const model = this.checked(key, given, false);
    const shown = this.replica.get(key, rowId) ?? (from as WireRow | undefined);
    if (!shown) throw new NexusError({ code: 'not_found', message: `There is no such ${nounOf(model.name)}.` });
    const began = { ...shown, ...from };
    const data = Object.fromEntries(
      Object.entries(given).filter(([field, value]) => value !== undefined && !same(value, began[field])),
    );
    if (Object.keys(data).length === 0) return undefined;

    const own = this.replica.outbox.flatMap(({ write }) => ('rowId' in write && write.rowId === rowId ? write : []));
    // If an earlier edit is refused, the row will still have what that one began from.
    const first = (field: string): unknown[] =>
      own.flatMap((write) => (write.kind === 'update' ? (write.seen[field]?.slice(-1) ?? []) : [])).slice(0, 1);
    const seen = Object.fromEntries(Object.keys(data).map((field) => [field, [began[field] ?? null, ...first(field)]]));
    const request: Update = {
      kind: 'update',
      model: key,
      rowId,
      data,
      seen,
      follows: own.map(({ id }) => id).slice(-MAX_FOLLOWS),
    };
    const values = { ...this.visible(model, data), updatedAt: clock.now().toISOString() };
    const row = { ...shown, ...values };
    return this.queue(request, { effects: [{ model: key, id: rowId, values }], title: this.titleOf(model, row), row });
  }

  /** With `holdMs` it can be withdrawn for that long, and later writes wait behind it. */
  public async delete(key: string, rowId: string, holdMs?: number): Promise<string> {
    const { replica } = this;
    const title = this.titleOf(this.checked(key, {}, false), replica.get(key, rowId) ?? {});
    const effects = deletionOf(replica.head.models ?? [], (model) => replica.rows(model), key, rowId);
    return this.queue(
      { kind: 'delete', model: key, rowId },
      { effects, title, holdUntil: holdMs && clock.now().getTime() + holdMs },
    );
  }

  public async act({ method = 'POST', path, body = {}, title, effects = [], replaces }: QueuedAction): Promise<string> {
    const expected = effects.map(({ creates, ...effect }) =>
      creates ? { ...effect, blank: this.blank(effect.model) } : effect,
    );
    const request = { kind: 'action', method, path, body } as const;
    const merged = (earlier: Request): Request => {
      const kept = Object.entries('body' in earlier ? earlier.body : {}).filter(([key]) =>
        replaces?.keeping.includes(key),
      );
      return { ...request, body: { ...body, ...Object.fromEntries(kept) } };
    };
    return this.queue(request, { effects: expected, title }, replaces && { id: replaces.id, merged });
  }

  /** Takes a write back. False if it has left already. */
  public async withdraw(id: string): Promise<boolean> {
    const waiting = this.replica.database.outbox
      .where('write.id')
      .equals(id)
      .and(({ state }) => state === 'waiting');
    return (await this.replica.change(() => waiting.delete())) > 0;
  }

  public async queue(
    request: Request,
    about: Omit<Queued, 'write' | 'state'>,
    replaces?: Replacement,
  ): Promise<string> {
    const id = uuidv7();
    await this.replica
      .enqueue({ ...about, write: { ...request, id }, state: 'waiting' }, replaces)
      .catch((cause: unknown) => {
        const message = 'This device could not save the change. Its storage may be full.';
        throw new NexusError({ code: 'unavailable', message }, { cause });
      });
    return id;
  }

  private checked(key: string, data: Data, isNew: boolean): SyncedModel {
    const model = this.replica.describe(key);
    if (!model) throw new NexusError({ code: 'unavailable', message: 'These records are not on this device yet.' });
    const fields = faultsOf(model.fields, data, isNew);
    const [message] = Object.values(fields);
    if (message) throw new NexusError({ code: 'invalid', message, fields });
    return model;
  }

  private blank(key: string): Data {
    return blankRow(this.checked(key, {}, false), clock.now().toISOString(), this.replica.owner);
  }

  private visible({ fields }: SyncedModel, data: Data): Data {
    const shown = fields.filter(({ key, hidden }) => !hidden && data[key] !== undefined);
    return Object.fromEntries(shown.map(({ key }) => [key, data[key]]));
  }

  private titleOf(model: SyncedModel, row: Data): string {
    return ((row[titleField(model)?.key ?? ''] as string | null | undefined) ?? model.name)
      .slice(0, 120)
      .toWellFormed();
  }
}
