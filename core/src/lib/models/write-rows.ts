import { v7 as uuidv7 } from 'uuid';
import { clock } from '@/lib/core/clock';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { describe } from '@/lib/schema/catalog';
import { databaseRefusal, noSuchTarget } from '@/lib/api/database-refusals';
import { isRequired, type FieldDescription, type ModelDescription } from '@/lib/schema/description';
import { announce, hasFilters, runFilters } from './model-hooks.js';
import { parseInput, schemasOf, withDefaults } from '@/lib/schema/model-schemas';
import { ModelStore } from './model-store.js';
import { mayRead } from '@/lib/api/may-read';
import { findRow } from './read-rows.js';
import { assertMayFollow } from './reader.js';
import { chunks, idsOf, type Data, type WireRow } from '@/lib/schema/values';
import { nounOf } from '@/lib/schema/words';

export const BATCH = 500;

/** Between two tables of one owner, with no row hidden, the foreign key says all there is to say. */
function needsCheck(field: FieldDescription): boolean {
  const target = field.target && describe(field.target);
  return Boolean(target && (!target.owner || target.hasPolicy || target.deleteInBackground || !mayRead(target)));
}

/** A new link must lead to a row that the actor can see. One that is already there is left alone. */
async function checkLinks(model: ModelDescription, rows: Data[], before?: WireRow): Promise<void> {
  for (const field of model.fields) {
    if (!needsCheck(field)) continue;
    const kept = idsOf(before?.[field.key]);
    const ids = [...new Set(rows.flatMap((row) => idsOf(row[field.key])))].filter((id) => !kept.includes(id));
    if (ids.length === 0) continue;
    assertMayFollow(field);
    const target = describe(field.target);
    for (const some of chunks(ids, BATCH)) {
      if ((await ModelStore.of(target).countIds(some)) < some.length) throw noSuchTarget(field);
    }
  }
}

async function linking<T>(write: Promise<T>): Promise<T> {
  try {
    return await write;
  } catch (error) {
    throw databaseRefusal(error, 'linking') ?? error;
  }
}

async function prepareRow(model: ModelDescription, given: Data): Promise<WireRow> {
  let data = withDefaults(model, given);
  if (hasFilters(model, 'beforeCreate')) {
    data = withDefaults(
      model,
      parseInput(model, schemasOf(model).trustedCreate, await runFilters(model, 'beforeCreate', data)),
    );
  }
  const unset = model.fields.find((field) => !field.builtIn && isRequired(field) && data[field.key] === undefined);
  if (unset) throw invalidFields({ [unset.key]: 'Required, and only the server can set it.' });
  const now = clock.now().toISOString();
  return { ...data, id: (data['id'] as string | null | undefined) ?? uuidv7(), createdAt: now, updatedAt: now };
}

/** Takes parsed input, and must run in a transaction. */
export async function createRows(model: ModelDescription, inputs: Data[]): Promise<WireRow[]> {
  const store = ModelStore.of(model);
  const blind = model.scope === 'global' && !model.hasPolicy && !mayRead(model);
  const created: WireRow[] = [];
  for (const batch of chunks(inputs, BATCH)) {
    const prepared: WireRow[] = [];
    for (const input of batch) prepared.push(await prepareRow(model, input));
    await checkLinks(model, prepared);
    const rows = await linking(store.insert(prepared, blind));
    await announce(rows.map((after) => ({ model: model.key, before: null, after })));
    created.push(...rows);
  }
  return created;
}

export function policyForbids(model: ModelDescription, verb: string): ApiError {
  return new ApiError('forbidden', `You may not ${verb} this ${nounOf(model.name)}.`);
}

/** Locks and reads the row first, for the filters and to say why it cannot be changed. */
async function updateInSteps(
  store: ModelStore,
  id: string,
  given: Data,
  version: unknown,
): Promise<[WireRow, WireRow]> {
  const { model } = store;
  const [, before] = await Promise.all([store.lock([id], 'change'), findRow(store, id)]);
  if (version !== undefined && version !== before['version']) {
    throw new ApiError('stale', `This ${nounOf(model.name)} has changed since that version. Read it again.`);
  }

  let data = given;
  if (hasFilters(model, 'beforeUpdate')) {
    const filtered = await runFilters(model, 'beforeUpdate', given, { before: structuredClone(before) });
    data = parseInput(model, schemasOf(model).trustedUpdate, filtered);
  }
  await checkLinks(model, [data], before);
  const [after] = await linking(store.update([id], data));
  if (!after) throw policyForbids(model, 'change');
  return [before, after];
}

/**
 * Takes parsed input, and must run in a transaction. The version moves even when no value does; if it did not, it would
 * tell when a hidden value was guessed.
 */
export async function updateRow(model: ModelDescription, id: string, { version, ...given }: Data): Promise<WireRow> {
  const store = ModelStore.of(model);
  const needsRow =
    hasFilters(model, 'beforeUpdate') ||
    model.deleteInBackground ||
    model.fields.some((field) => given[field.key] !== undefined && (field.many || needsCheck(field)));
  const quick = needsRow ? undefined : await linking(store.tryUpdate(id, given, version));
  const [before, after] = quick ?? (await updateInSteps(store, id, given, version));
  await announce([{ model: model.key, before, after }]);
  return after;
}
