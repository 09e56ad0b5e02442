import type { AuditModuleTypes, ModelKey } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { respond, unwrap } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { CrudService } from '@/lib/models/crud-service';
import type { ModelDescription, WireRow } from '@/lib/models/description';
import { EntryService } from './entry-service.js';
import { PersonalEntryService } from './personal-entry-service.js';
import { PlatformEntryService } from './platform-entry-service.js';
import { presentEntries, type LogEntry } from './entry-views.js';

export interface LogQuery {
  take: number;
  /** The id of the last entry of the page before. */
  cursor?: string | undefined;
  model?: string | undefined;
  rowId?: string | undefined;
  actorId?: string | undefined;
  action?: AuditModuleTypes.Action | undefined;
}

const LOGS = {
  team: EntryService,
  user: PersonalEntryService,
  global: PlatformEntryService,
  system: PlatformEntryService,
};

async function read(
  scope: ModelDescription['scope'],
  { take, cursor, ...where }: LogQuery,
  since?: string,
): Promise<ServiceResponse<LogEntry[]>> {
  const query = {
    where: { ...where, id: { lt: cursor }, createdAt: { gte: since } },
    orderBy: 'id:desc' as const,
    take,
  };
  const work = async (): Promise<ServiceResponse<LogEntry[]>> => {
    const page = await (LOGS[scope] as typeof EntryService).list(query);
    if (!page.success) return page;
    const nextCursor = page.meta.nextCursor && (page.data.at(-1)?.id ?? null);
    return { success: true, data: await presentEntries(page.data, since !== undefined), meta: { nextCursor } };
  };
  return scope === 'global' ? asSystem('operators read the log of what belongs to no team', work) : work();
}

/** Newest first. */
export class LogService {
  public static async ofTeam(actor: ApiActor, query: LogQuery): Promise<ServiceResponse<LogEntry[]>> {
    return respond(actor, () => read('team', query));
  }

  public static async ofPlatform(actor: ApiActor, query: LogQuery): Promise<ServiceResponse<LogEntry[]>> {
    return respond(actor, () => read('global', query));
  }

  /** For whoever can read the row. An earlier row with the same id may not have been theirs to read. */
  public static async ofRow(
    actor: ApiActor,
    model: ModelDescription,
    id: string,
    query: LogQuery,
  ): Promise<ServiceResponse<LogEntry[]>> {
    return respond(actor, async () => {
      const row = unwrap(await new CrudService(model.key as ModelKey).get(id)) as unknown as WireRow;
      return read(model.scope, { ...query, model: model.key, rowId: row.id }, row['createdAt'] as string);
    });
  }
}
