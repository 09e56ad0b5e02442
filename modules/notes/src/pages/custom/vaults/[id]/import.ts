import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { ApiError } from '@/lib/core/errors';
import { idSchema } from '@/lib/models/model-schemas';
import { IMPORT } from '../../../../domain/limits.js';
import { ImportService } from '../../../../services/import-service.js';

const input = z.strictObject({ id: idSchema });

export const POST = defineApi(
  (context) => {
    const { headers, body } = context.request;
    if (!body || /^multipart\//i.test(headers.get('content-type') ?? ''))
      throw new ApiError('invalid', 'Send the zip itself as the body, not a form.');
    return ImportService.start(requireActor(context), input.parse(context.params).id, body);
  },
  {
    status: 202,
    stream: true,
    transaction: false,
    maxBody: IMPORT.zipBytes,
    input,
    output: z.object({ jobId: idSchema }),
    takes: 'application/zip',
    summary: 'Start a job that adds the files of a zip. Its result is the report',
  },
);
