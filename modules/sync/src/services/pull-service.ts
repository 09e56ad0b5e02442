import { hash } from 'node:crypto';
import { z } from 'zod';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond } from '@/lib/api/service-response';
import { db } from '@/lib/core/db';
import { platform } from '@/lib/server';
import { describe, listRows, MAX_TAKE, mayRead, relatedSearchFields } from '@/lib/models';
import { chunks, UUID, type ModelDescription } from '@/lib/models/description';
import { RoleRegistry } from '@/lib/registries/role-registry';
import type { Pulled, SyncedModel, SyncScope } from '../domain/protocol.js';
import { syncedModels } from '../synced-models.js';
import { endOfLog, readLog } from './change-log.js';

const ROWS_IN_PAGE = 2500;
const BYTES_IN_PAGE = 4 * 2 ** 20;

const cursorSchema = z.object({
  /** Of the models and the role. When either changes, any row may read differently. */
  shape: z.string(),
  place: z.tuple([z.int().min(0), z.string()]),
  /** While the first copy is being made: how far it has come. */
  copying: z.object({ model: z.int().min(0), after: z.string().regex(UUID).optional() }).optional(),
});
type Cursor = z.output<typeof cursorSchema>;
type Page = Omit<Pulled, 'cursor'> & { cursor: Cursor };

function decode(text: string | undefined): Cursor | undefined {
  try {
    return cursorSchema.parse(JSON.parse(Buffer.from(text ?? '', 'base64url').toString()));
  } catch {
    return undefined;
  }
}

function described({ key, name, path, fields }: ModelDescription): SyncedModel {
  const targets = fields.flatMap(({ target }) => (target ? describe(target) : []));
  const lookups = targets.filter((target) => target.path && !target.flags['sync'] && mayRead(target));
  return {
    key,
    name,
    path,
    fields: fields.map((field) => (field.hidden ? { ...field, default: undefined, optional: true } : field)),
    lookups: Object.fromEntries(lookups.map((target) => [target.key, target.path ?? ''])),
    searched: Object.fromEntries(
      fields
        .filter(({ search, target }) => search && target)
        .map(({ name: relation, target }) => [
          relation,
          relatedSearchFields(describe(target)).map((field) => field.key),
        ]),
    ),
  };
}

/** What changes while the pages are read is in the log after `place`, which is read next. */
async function copy(models: ModelDescription[], cursor: Cursor): Promise<Page> {
  const rows: Pulled['rows'] = {};
  let { model: at = 0, after } = cursor.copying ?? {};
  for (let [count, bytes] = [0, 0]; at < models.length && count < ROWS_IN_PAGE && bytes < BYTES_IN_PAGE;) {
    const model = models[at] as ModelDescription;
    const { data, meta } = await listRows(model, { where: { id: { gt: after } }, orderBy: 'id', take: MAX_TAKE });
    (rows[model.key] ??= []).push(...data);
    count += data.length;
    bytes += JSON.stringify(data).length;
    [at, after] = meta.nextCursor ? [at, data.at(-1)?.id] : [at + 1, undefined];
  }
  const copying = at < models.length ? { model: at, after } : undefined;
  return { rows, gone: {}, counts: {}, cursor: { ...cursor, copying }, more: true };
}

async function follow(models: ModelDescription[], owner: string, cursor: Cursor): Promise<Page | undefined> {
  const log = await readLog(owner, cursor.place, ROWS_IN_PAGE);
  if (!log) return undefined;
  const page: Page = { rows: {}, gone: {}, counts: {}, cursor: { ...cursor, place: log.place }, more: log.more };
  for (const model of models) {
    const { key, hasPolicy } = model;
    const changed = log.entries.flatMap((entry) => (entry.startsWith(`${key} `) ? entry.slice(key.length + 1) : []));
    for (const ids of chunks(changed, MAX_TAKE)) {
      const { data, meta } = await listRows(model, { where: { id: { in: ids } }, orderBy: 'id', take: MAX_TAKE });
      // Too much long text for one page. A fresh copy comes in as many as it needs.
      if (meta.nextCursor) return undefined;
      const found = new Set(data.map(({ id }) => id));
      (page.rows[key] ??= []).push(...data);
      // Under a policy, even the id of a row may not be the caller's to know. The count tells them to copy afresh.
      if (!hasPolicy) (page.gone[key] ??= []).push(...ids.filter((id) => !found.has(id)));
    }
    if (hasPolicy && !log.more) page.counts[key] = (await listRows(model, { take: 1, total: true })).meta.total ?? 0;
  }
  return page;
}

async function pull(actor: ApiActor, scope: SyncScope, given: Cursor | undefined): Promise<Page> {
  const owner = (scope === 'team' ? actor.teamId : actor.userId) ?? '';
  const models = syncedModels().filter((model) => model.scope === scope && mayRead(model));
  const shape = hash(
    'sha256',
    JSON.stringify([platform().epoch, owner, scope === 'team' && actor.role, models]),
    'base64url',
  ).slice(0, 16);
  const cursor = given?.shape === shape ? given : undefined;
  const page = cursor && (await (cursor.copying ? copy(models, cursor) : follow(models, owner, cursor)));
  return page ?? { ...(await copy(models, { shape, place: await endOfLog(owner) })), models: models.map(described) };
}

export class PullService {
  /** The rows that changed since a cursor, as the actor may read them now. With no usable cursor, all rows. */
  public static async pull(actor: ApiActor, scope: SyncScope, cursor?: string): Promise<ServiceResponse<Pulled>> {
    return respond(actor, async () => {
      if (scope === 'team') RoleRegistry.assert(actor, 'viewer');
      const page = await db.$transaction(() => pull(actor, scope, decode(cursor)), {
        isolationLevel: 'RepeatableRead',
      });
      return ok({ ...page, cursor: Buffer.from(JSON.stringify(page.cursor)).toString('base64url') });
    });
  }
}
