import { isNexusError, type Connection } from '@nexus/sdk';
import { clock } from '@/lib/core/clock';
import { MAX_WRITES, type Outcome, type SyncScope } from '../domain/protocol.js';
import type { Database, Problem, Queued } from './database.js';
import type { Replica } from './replica.js';

/** How one local database reaches the server. */
export interface Remote {
  connection: Connection;
  user: string;
  scope: SyncScope;
}

/** A request that hangs must not hold up the outbox for ever. */
export const patience = (): AbortSignal => AbortSignal.timeout(60_000);

/** From the start of the outbox, always, so that no write can pass an earlier one, whichever tab sends it. */
function nextWrites({ outbox }: Database, most: number): Promise<Queued[]> {
  return outbox.db.transaction('rw', outbox, async () => {
    const open = (await outbox.toArray()).filter(({ state }) => state !== 'answered');
    const held = open.findIndex(({ state, holdUntil = 0 }) => state === 'waiting' && holdUntil > clock.now().getTime());
    if (held >= 0) open.length = held;
    // While the server is away, what comes after the first try stays `waiting`, and so can still be replaced.
    const tried = open.findLastIndex(({ state }) => state === 'sent') + 1;
    const batch = open.slice(0, Math.min(most, tried || most));
    await outbox.bulkPut(
      batch.filter(({ state }) => state === 'waiting').map((entry) => ({ ...entry, state: 'sent' })),
    );
    return batch;
  });
}

/** One for each clashing field, where a later edit of the same field replaces the earlier. */
function problemsOf({ write, effects, title, row }: Queued, outcome: Outcome): Problem[] {
  const about = { write, effects, title, row, at: clock.now().toISOString() };
  if (outcome.status === 'applied') return [];
  if (outcome.status !== 'clash' || write.kind !== 'update') return [{ ...about, id: write.id, outcome }];
  return outcome.keys.map((key) => ({
    ...about,
    id: `${write.rowId} ${key}`,
    outcome: { status: 'clash', keys: [key] },
  }));
}

async function settle({ outbox, problems }: Database, sent: Queued, outcome: Outcome): Promise<void> {
  const entry = await outbox.get(sent.seq ?? 0);
  // Another tab may have heard first.
  if (!entry || entry.state === 'answered') return;
  if (outcome.status === 'refused') await outbox.delete(entry.seq ?? 0);
  else await outbox.put({ ...entry, state: 'answered' });
  await problems.bulkPut(problemsOf(entry, outcome));
}

/** Sends the outbox. It is safe to repeat, to interrupt, and to run in several tabs at once. */
export async function push(replica: Replica, { connection, user }: Remote): Promise<void> {
  const { database } = replica;
  for (let most = MAX_WRITES; ;) {
    const batch = await nextWrites(database, most);
    if (batch.length === 0) return;
    const body = { user, writes: batch.map(({ write }) => write) };
    let outcomes: Outcome[];
    try {
      outcomes = (await connection.send<Outcome[]>({ method: 'POST', path: '/sync/push', body, signal: patience() }))
        .data;
    } catch (error) {
      if (!isNexusError(error) || (error.code !== 'invalid' && error.code !== 'too_large')) throw error;
      // One write that no request can carry must not block those behind it.
      most = Math.ceil(batch.length / 2);
      outcomes = batch.length > 1 ? [] : [{ status: 'refused', error: { code: error.code, message: error.message } }];
    }
    await replica.change(async () => {
      for (const [at, outcome] of outcomes.entries()) await settle(database, batch[at] as Queued, outcome);
    });
  }
}
