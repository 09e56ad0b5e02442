import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { ExportService, type ExportState } from '../services/export-service.js';

export class GetExportAction {
  public static readonly schema = z.strictObject({});

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<ExportState>> {
    this.schema.parse(input);
    return ExportService.state(requireActor(context));
  }
}
