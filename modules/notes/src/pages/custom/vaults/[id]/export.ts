import { z } from 'zod';
import { attachment } from '@modules/files';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { idSchema } from '@/lib/models/model-schemas';
import { ExportService } from '../../../../services/export-service.js';

const input = z.strictObject({ id: idSchema });

export const GET = defineApi(
  async (context) => {
    const { name, stream } = unwrap(await ExportService.zip(requireActor(context), input.parse(context.params).id));
    return attachment(stream, name, 'application/zip');
  },
  { teamInQuery: true, input, gives: 'application/zip', summary: 'Download a vault as a zip of plain files' },
);
