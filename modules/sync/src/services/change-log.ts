import { v7 as uuidv7 } from 'uuid';
import { clock } from '@/lib/core/clock';
import { asSystem, currentScope } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { beforeCommit } from '@/lib/server';
import { describe } from '@/lib/models';
import { chunks, type WireRow } from '@/lib/models/description';
import type { Change } from '@/lib/modules/hooks';

export const OWN_TABLES = 'the log and the receipts are kept apart from all tenant data';
const IDS_IN_BATCH = 500;
/** For a transaction that changes more rows of one owner, the log starts anew, and devices take a fresh copy. */
const MAX_LOGGED = 50_000;

/** A place in an owner's log. The id tells it from the same number in a database that was restored. */
export type Place = [number: number, id: string];

/** For each open transaction, by owner: `model id`. */
const unlogged = new WeakMap<object, Map<string, Set<string>>>();

/** After a gap, so that no cursor leads on, not even one from before the first batch. */
async function startAnew(owner: string): Promise<void> {
  await db.$executeRaw`WITH gone AS (DELETE FROM "SyncBatch" WHERE owner = ${owner} RETURNING number)
    INSERT INTO "SyncBatch" (id, owner, number, ids, "createdAt")
    SELECT ${uuidv7()}::uuid, ${owner}, coalesce(max(number), 0) + 2, '[]', ${clock.now()} FROM gone`;
}

/**
 * The lock is taken last and held until the commit, so the numbers follow the order of commits. A transaction that
 * began early and commits late gets a late number, and no cursor can pass it by.
 */
async function append(changed: Map<string, Set<string>>): Promise<void> {
  for (const owner of [...changed.keys()].sort()) {
    await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`sync ${owner}`}, 0))`;
    const entries = changed.get(owner) ?? new Set<string>();
    if (entries.size > MAX_LOGGED) await startAnew(owner);
    for (const ids of entries.size > MAX_LOGGED ? [] : chunks([...entries], IDS_IN_BATCH)) {
      await db.$executeRaw`INSERT INTO "SyncBatch" (id, owner, number, ids, "createdAt")
        SELECT ${uuidv7()}::uuid, ${owner}, coalesce(max(number), 0) + 1, ${JSON.stringify(ids)}::jsonb, ${clock.now()}
        FROM "SyncBatch" WHERE owner = ${owner}`;
    }
  }
}

function note(owner: string, entry: string): void {
  const open = currentScope().transaction as object;
  let changed = unlogged.get(open);
  if (!changed) {
    const all = (changed = new Map<string, Set<string>>());
    unlogged.set(open, all);
    beforeCommit(() => {
      unlogged.delete(open);
      return asSystem(OWN_TABLES, () => append(all));
    });
  }
  const entries = changed.get(owner) ?? new Set<string>();
  if (entries.size <= MAX_LOGGED) changed.set(owner, entries.add(entry));
}

export async function logChanges(changes: Change[]): Promise<void> {
  for (const { model, before, after } of changes) {
    const { flags, owner } = describe(model);
    const row = (after ?? before) as unknown as WireRow;
    if (flags['sync'] && owner) note(row[owner] as string, `${model} ${row.id}`);
    if (after || (model !== 'team.team' && model !== 'user.user')) continue;
    await asSystem(OWN_TABLES, async () => {
      await db.syncBatch.deleteMany({ where: { owner: row.id } });
      await db.syncReceipt.deleteMany({ where: { writer: row.id } });
    });
  }
}

export async function endOfLog(owner: string): Promise<Place> {
  const last = await asSystem(OWN_TABLES, () =>
    db.syncBatch.findFirst({ where: { owner }, orderBy: { number: 'desc' }, select: { id: true, number: true } }),
  );
  return last ? [Number(last.number), last.id] : [0, ''];
}

/** About `enough` changed rows after a place. Undefined if the log no longer leads on from there. */
export async function readLog(
  owner: string,
  [number, id]: Place,
  enough: number,
): Promise<{ entries: string[]; place: Place; more: boolean } | undefined> {
  const take = 200;
  const found = await asSystem(OWN_TABLES, () =>
    db.syncBatch.findMany({ where: { owner, number: { gte: number } }, orderBy: { number: 'asc' }, take }),
  );
  if (number === 0 ? found[0] && found[0].number !== 1n : found[0]?.id !== id) return undefined;
  const entries = new Set<string>();
  let place: Place = [number, id];
  for (const batch of found.slice(number === 0 ? 0 : 1)) {
    if (entries.size >= enough) return { entries: [...entries], place, more: true };
    for (const entry of batch.ids as string[]) entries.add(entry);
    place = [Number(batch.number), batch.id];
  }
  return { entries: [...entries], place, more: found.length === take };
}
