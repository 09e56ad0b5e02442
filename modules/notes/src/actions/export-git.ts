import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { ExportService } from '../services/export-service.js';

export class ExportGitAction {
  public static readonly schema = z.strictObject({ id: idSchema });
  public static readonly output = z.object({ jobId: idSchema });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<{ jobId: string }>> {
    return ExportService.startGit(requireActor(context), this.schema.parse(input).id);
  }
}
