import { Readable } from 'node:stream';
import { create as contentDisposition } from 'content-disposition';
import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { ApiError } from '@/lib/core/errors';
import { getStorageProvider } from '@/lib/core/storage/index';
import { idSchema } from '@/lib/models/model-schemas';
import { storageKeyOf } from '../../file-fields.js';
import { DownloadService } from '../../services/download-service.js';

const input = z.strictObject({ id: idSchema });

/** These cannot hold a script. All else, SVG and HTML included, is only ever downloaded. */
const SHOWN = /^image\/(png|jpeg|gif|webp|avif)$/;

export const GET = defineApi(
  async ({ locals, params, request }) => {
    const { id, name, type, size } = await DownloadService.find(locals.actor, input.parse(params).id);
    // A browser may keep it, but must ask each time whether it still may see it.
    const cache = { etag: `"${id}"`, 'cache-control': 'private, no-cache' };
    if (request.headers.get('if-none-match') === cache.etag) return new Response(null, { status: 304, headers: cache });
    const bytes = await (await getStorageProvider()).get(storageKeyOf(id));
    if (!bytes) throw new ApiError('not_found', 'The storage no longer has this file.');
    const shown = SHOWN.test(type);
    const headers = {
      ...cache,
      'content-type': shown ? type : 'application/octet-stream',
      'content-length': String(size),
      'content-disposition': contentDisposition(name, { type: shown ? 'inline' : 'attachment' }),
      'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; sandbox",
    };
    return new Response(Readable.toWeb(bytes) as ReadableStream, { headers });
  },
  {
    role: 'public',
    teamInQuery: true,
    input,
    gives: '*/*',
    summary: 'Download a file, if you can read the row that holds it',
  },
);
