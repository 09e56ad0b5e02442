import { z } from 'zod';
import type { NotesModuleTypes } from '@/lib/api';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema, rowSchema } from '@/lib/models/model-schemas';
import { HistoryService } from '../services/history-service.js';

export class RestoreVersionAction {
  public static readonly schema = z.strictObject({ id: idSchema, versionId: idSchema });
  public static readonly output = rowSchema('notes.note');

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<NotesModuleTypes.Note>> {
    return HistoryService.restore(requireActor(context), this.schema.parse(input));
  }
}
