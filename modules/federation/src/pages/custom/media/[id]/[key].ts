import { fileResponse } from '@modules/files';
import type { StoredFile } from '@/lib/api';
import { defineApi } from '@/lib/api/api-docs';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { opensMedia } from '../../../../media.js';

export const GET = defineApi(
  async ({ params: { id = '', key = '' }, request }) => {
    const where = { id, post: { author: { suspended: false } } };
    const image = opensMedia(id, key)
      ? await asSystem('the address is the permission', () => db.socialImage.findFirst({ where }))
      : null;
    if (!image) throw new ApiError('not_found', 'There is no such picture.');
    return fileResponse(image.file as unknown as StoredFile, request);
  },
  { anonymous: true, documented: false },
);
