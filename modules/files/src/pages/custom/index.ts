import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { ApiError } from '@/lib/core/errors';
import { typeSchema } from '@/lib/models';
import { StoringService } from '../../services/storing-service.js';
import { settings } from '../../settings.js';

const input = z.strictObject({ name: z.string().min(1).max(1000) });

export const POST = defineApi(
  (context) => {
    const { headers, body } = context.request;
    const type = headers.get('content-type') ?? '';
    if (/^multipart\/form-data/i.test(type))
      throw new ApiError('invalid', 'Send the file itself as the body, not a form.');
    const { name } = input.parse(Object.fromEntries(context.query));
    return StoringService.store(requireActor(context), { name, type }, body ?? new Blob([]).stream());
  },
  {
    role: 'user',
    status: 201,
    stream: true,
    transaction: false,
    get maxBody() {
      return settings().MAX_FILE_MIB * 2 ** 20;
    },
    input,
    output: typeSchema({ type: 'file' }),
    takes: '*/*',
    summary: 'Upload a file. Write the answer to a file field',
  },
);
