import { Readable } from 'node:stream';
import { create as contentDisposition } from 'content-disposition';
import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { idSchema } from '@/lib/models/model-schemas';
import { ExportService } from '../../../../services/export-service.js';

const input = z.strictObject({ id: idSchema });

export const GET = defineApi(
  async (context) => {
    const { name, stream } = unwrap(await ExportService.zip(requireActor(context), input.parse(context.params).id));
    const headers = {
      'content-type': 'application/zip',
      'content-disposition': contentDisposition(name),
      'cache-control': 'no-store',
    };
    return new Response(Readable.toWeb(stream) as ReadableStream, { headers });
  },
  { teamInQuery: true, input, gives: 'application/zip', summary: 'Download a vault as a zip of plain files' },
);
