import { hash } from 'node:crypto';
import { api, isNexusError, type HttpMethod } from '@/lib/api';
import { findEndpoint, MAX_BODY_BYTES, type Product } from '@/lib/server';
import { asSystem, currentOperation } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import type { Data, ModelDescription } from '@/lib/models/description';
import { ModelStore } from '@/lib/models';
import { mergeEdit } from '../domain/merge.js';
import type { Outcome, Update, Write } from '../domain/protocol.js';
import { syncedModels } from '../synced-models.js';
import { OWN_TABLES } from './change-log.js';

export interface Replayed {
  outcome: Outcome;
  digests: Record<string, string>;
}

const digestOf = (value: unknown): string => hash('sha256', JSON.stringify(value ?? null), 'base64url').slice(0, 16);
const digestsOf = (row: Data, given: Data): Replayed['digests'] =>
  Object.fromEntries(Object.keys(given).map((key) => [key, digestOf(row[key])]));

/** Through the route itself, so that its role, limit, validation and hooks all apply. */
async function call(method: HttpMethod, path: string, body?: Data): Promise<Data> {
  const { options } = findEndpoint(currentOperation().product as Product, method, `/api${path}`).entry.handler;
  if (!options.crud && !options.name) throw new ApiError('invalid', 'Only a resource or an action can be queued.');
  const limit = options.maxBody ?? MAX_BODY_BYTES;
  if (Buffer.byteLength(JSON.stringify(body ?? {})) > limit)
    throw new ApiError('too_large', `The change is too large. The limit is ${limit} bytes.`);
  return (await api.connection.send<Data>({ method, path, body })).data;
}

function unlessMissing(error: unknown): undefined {
  if (!isNexusError(error, 'not_found')) throw error;
}

/** A write may have waited through a deploy that renamed things. */
function renamed<T>({ fields }: ModelDescription, values: Record<string, T>): Record<string, T> {
  const keyOf = (given: string): string =>
    (fields.find(({ key }) => key === given) ?? fields.find(({ formerKey }) => formerKey === given))?.key ?? given;
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [keyOf(key), value]));
}

async function update(model: ModelDescription, write: Update, writer: string): Promise<Replayed> {
  const path = `${model.path}/${write.rowId}`;
  await ModelStore.of(model).lock([write.rowId], 'change');
  const current = await call('GET', path).catch(unlessMissing);
  if (!current) return { outcome: { status: 'deleted' }, digests: {} };

  // A hook may have changed what the writer's earlier writes gave, which does not make it someone else's.
  const earlier =
    write.follows.length > 0
      ? await asSystem(OWN_TABLES, () => db.syncReceipt.findMany({ where: { writer, id: { in: write.follows } } }))
      : [];
  const isOwn = (key: string): boolean =>
    earlier.some(({ digests }) => (digests as Data)[key] === digestOf(current[key]));
  const edit = { data: renamed(model, write.data), seen: renamed(model, write.seen) };
  const { changes, clashes } = mergeEdit(model.fields, current, edit, isOwn);
  const row = Object.keys(changes).length > 0 ? await call('PATCH', path, changes) : current;
  return {
    outcome: clashes.length > 0 ? { status: 'clash', keys: clashes } : { status: 'applied' },
    digests: digestsOf(row, changes),
  };
}

/** Carries out one write in the current transaction. A refusal is thrown. */
export async function replay(write: Write, writer: string): Promise<Replayed> {
  const applied: Replayed = { outcome: { status: 'applied' }, digests: {} };
  if (write.kind === 'action') return call(write.method, write.path, write.body).then(() => applied);
  const models = syncedModels();
  const model =
    models.find(({ key }) => key === write.model) ?? models.find(({ formerKey }) => formerKey === write.model);
  if (!model?.path) throw new ApiError('invalid', 'This kind of record is no longer kept offline.');
  if (write.kind === 'update') return update(model, write, writer);
  if (write.kind === 'create') {
    const data = renamed(model, write.data);
    return { ...applied, digests: digestsOf(await call('POST', model.path, { ...data, id: write.rowId }), data) };
  }
  // One that has gone already is as good as deleted.
  const path = `${model.path}/${write.rowId}`;
  await ModelStore.of(model).lock([write.rowId], 'delete');
  if (await call('GET', path).catch(unlessMissing)) await call('DELETE', path);
  return applied;
}
