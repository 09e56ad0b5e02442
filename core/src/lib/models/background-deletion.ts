import { databaseRefusal } from '@/lib/api/database-refusals';
import type { ApiActor } from '@/lib/core/actor';
import { asSystem, currentActor, runAs } from '@/lib/core/context';
import { runStatement } from '@/lib/core/sql/run-statement';
import { transaction } from '@/lib/core/transaction';
import { HookSystem, type Filter } from '@/lib/modules/hooks';
import { allModels, describe, referencesTo } from '@/lib/schema/catalog';
import type { ModelDescription } from '@/lib/schema/description';
import type { WireRow } from '@/lib/schema/values';
import { keyOf, onlyUnlinks, referring, survey, surveyUpTo, type Batch, type Reach } from './delete-reach.js';
import { assertUnrestricted } from './delete-restrictions.js';
import { announce } from './model-hooks.js';
import { ModelStore } from './model-store.js';
import { OF_ALL, type Deletion } from './pending-deletions.js';
import { removeRows } from './remove-rows.js';
import { BATCH, policyForbids } from './write-rows.js';

declare module '@/lib/modules/hook-types' {
  interface CustomFilters {
    /** A row has been hidden, in this transaction. Whoever has a queue sees to it that `continueDeletion` is called. */
    'platform.deleting': Filter<Deletion>;
  }
}

/** How many rows one transaction removes. */
const AT_ONCE = 10_000;

export const takesBackground = (model: ModelDescription): boolean =>
  model.deleteInBackground === true && HookSystem.hasFilters('platform.deleting');

/** The models of the scope that this one owns, each ahead of those that it refers to. */
function ownedBy({ owns }: ModelDescription): ModelDescription[] {
  const [seen, ordered] = [new Set<ModelDescription>(), [] as ModelDescription[]];
  function visit(model: ModelDescription): void {
    if (model.scope !== owns || seen.has(model)) return;
    seen.add(model);
    for (const reference of referencesTo(model)) visit(reference.model);
    ordered.push(model);
  }
  allModels().forEach(visit);
  return ordered;
}

/** Undefined if it is too much for one transaction. */
export async function reachIfSmall(root: Batch): Promise<Reach | undefined> {
  const owned = ownedBy(root.store.model).map(({ table, owner }) => `SELECT FROM "${table}" WHERE "${owner}" = $1`);
  // A deletion that its filters have begun may have rows that refer to this one.
  const { rowCount } = await runStatement({
    text: `SELECT WHERE EXISTS (${['SELECT WHERE $1::uuid IS NULL', ...owned].join(' UNION ALL ')} OFFSET ${AT_ONCE})
      OR EXISTS (SELECT FROM nexus.deletion WHERE created_at = now())`,
    values: root.ids,
  });
  return rowCount ? undefined : surveyUpTo(root, AT_ONCE);
}

/** Hides a row, and tells the hooks that it is deleted. They hear of what goes with it as that goes. */
export async function beginDeletion(store: ModelStore, row: WireRow): Promise<void> {
  const { model, ownerId: owner } = store;
  // Such a lock asks the policy what a delete would.
  const locking = { text: `SELECT FROM "${model.table}" WHERE id = $1 FOR UPDATE`, values: [row.id] };
  if (model.hasPolicy && !(await runStatement(locking)).rowCount) throw policyForbids(model, 'delete');
  await assertUnrestricted(store, row.id);
  const actor = currentActor();
  await asSystem(OF_ALL, () =>
    runStatement({
      text: 'INSERT INTO nexus.deletion (model, id, owner, actor) VALUES ($1, $2, $3, $4)',
      values: [model.key, row.id, owner, actor && { ...actor, sessionId: undefined }],
    }),
  );
  await announce([{ model: model.key, before: row, after: null }]);
  await HookSystem.filter('platform.deleting', { model: model.key, id: row.id, owner });
}

/** False, with nothing changed, where a row that is yet to go still refers to one of these. */
async function unlessRestricted(work: () => Promise<boolean>): Promise<boolean> {
  await runStatement({ text: 'SAVEPOINT deletion' });
  try {
    return await work();
  } catch (error) {
    if (databaseRefusal(error)?.code !== 'referenced') throw error;
    await runStatement({ text: 'ROLLBACK TO deletion' });
    return false;
  }
}

/** As in any deletion of a team or a person, the hooks do not see the rows of its scope. */
async function removeSomeOwned(root: ModelDescription, id: string): Promise<boolean> {
  for (const { table, owner } of ownedBy(root)) {
    const own = `FROM "${table}" WHERE "${owner}" = $1`;
    const text = `DELETE ${own} AND id = ANY (ARRAY(SELECT id ${own} LIMIT ${AT_ONCE / 2}))`;
    if (await unlessRestricted(async () => Boolean((await runStatement({ text, values: [id] })).rowCount))) return true;
  }
  return false;
}

/** Removes or unlinks some of the rows that depend on these. False if there is none that it can. */
async function removeSomeBelow(parents: Batch, above = new Set<string>()): Promise<boolean> {
  for (const id of parents.ids) above.add(keyOf(parents.store, id));
  for (const reference of referencesTo(parents.store.model)) {
    if (reference.field.onDelete === 'restrict') continue;
    const batches = await referring(reference, parents, onlyUnlinks(reference) ? 4 * BATCH : BATCH);
    if (onlyUnlinks(reference) && batches.length > 0) {
      await removeRows({
        doomed: [],
        unlinkings: batches.map((batch) => ({ ...batch, reference, gone: parents.ids })),
      });
      return true;
    }
    for (const { store, ids } of batches) {
      // Rows may refer to each other in a ring.
      const batch = { store, ids: ids.filter((id) => !above.has(keyOf(store, id))) };
      if (batch.ids.length === 0) continue;
      const reach = await surveyUpTo(batch, AT_ONCE);
      const remove = (): Promise<boolean> =>
        reach ? removeRows(reach).then(() => true) : removeSomeBelow(batch, above);
      if (await unlessRestricted(remove)) return true;
    }
  }
  return false;
}

/** Does the next part in one transaction, as whoever asked for the deletion. False once nothing is left. */
export function continueDeletion({ model: key, id, owner }: Deletion): Promise<boolean> {
  const from = 'FROM nexus.deletion WHERE model = $1 AND id = $2 AND owner IS NOT DISTINCT FROM $3';
  const onRecord = (verb: string, ending: string): Promise<{ rows: { actor: ApiActor | null }[] }> =>
    asSystem(OF_ALL, () => runStatement({ text: `${verb} ${from} ${ending}`, values: [key, id, owner] }));

  async function step(): Promise<boolean> {
    const root = { store: new ModelStore(describe(key), owner), ids: [id] };
    if ((await removeSomeOwned(root.store.model, id)) || (await removeSomeBelow(root))) return true;
    // What is left holds itself up, and only one statement can remove it.
    await runStatement({ text: `SET LOCAL statement_timeout = '1h'` });
    const isThere = (await root.store.countIds([id])) > 0;
    if (isThere) await removeRows(await survey(root, 1000 * AT_ONCE), { changes: [] });
    await onRecord('DELETE', '');
    return false;
  }
  return transaction(async () => {
    const [found] = (await onRecord('SELECT actor', 'FOR UPDATE')).rows;
    return found ? runAs(found.actor, () => asSystem(OF_ALL, step)) : false;
  });
}
