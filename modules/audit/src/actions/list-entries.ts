import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { entriesSchema, logQuerySchema } from '../log-query.js';
import { LogService } from '../services/log-service.js';
import type { LogEntry } from '../services/entry-views.js';

export class ListEntriesAction {
  public static readonly schema = logQuerySchema;
  public static readonly output = entriesSchema;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<LogEntry[]>> {
    return LogService.ofTeam(requireActor(context), this.schema.parse(input));
  }
}
