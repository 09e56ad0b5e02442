import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { ExportService, type ExportState } from '../services/export-service.js';

export class GetExportAction {
  public static readonly schema = z.strictObject({});
  public static readonly output = z.object({
    archive: z
      .object({ path: z.string(), size: z.number(), createdAt: z.iso.datetime(), expiresAt: z.iso.datetime() })
      .nullable(),
    jobId: z.string().nullable(),
  }) satisfies z.ZodType<ExportState>;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<ExportState>> {
    this.schema.parse(input);
    return ExportService.state(requireActor(context));
  }
}
