import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { idSchema } from '@/lib/models/model-schemas';
import { fileResponse } from '../../file-response.js';
import { DownloadService } from '../../services/download-service.js';

const input = z.strictObject({ id: idSchema });

export const GET = defineApi(
  async ({ locals, params, request }) =>
    fileResponse(await DownloadService.find(locals.actor, input.parse(params).id), request),
  {
    role: 'public',
    teamInQuery: true,
    input,
    gives: '*/*',
    summary: 'Download a file, if you can read the row that holds it',
  },
);
