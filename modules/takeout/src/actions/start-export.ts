import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { ExportService } from '../services/export-service.js';

export class StartExportAction {
  public static readonly schema = z.strictObject({});
  public static readonly output = z.object({ jobId: z.uuid() });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<{ jobId: string }>> {
    this.schema.parse(input);
    return ExportService.start(requireActor(context));
  }
}
