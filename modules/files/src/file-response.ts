import type { Readable } from 'node:stream';
import { create as contentDisposition } from 'content-disposition';
import type { StoredFile } from '@/lib/api';
import { toBody } from '@/lib/server';
import { StoringService } from './services/storing-service.js';

/** These cannot hold a script. All else, SVG and HTML included, is only ever downloaded. */
const SHOWN = /^image\/(png|jpeg|gif|webp|avif)$/;

export const isPicture = ({ type }: Pick<StoredFile, 'type'>): boolean => SHOWN.test(type);

/** It checks no rights. */
export async function fileResponse(file: StoredFile, request: Request): Promise<Response> {
  const { id, name, type, size } = file;
  // A browser may keep it, but must ask each time whether it still may see it.
  const cache = { etag: `"${id}"`, 'cache-control': 'private, no-cache' };
  if (request.headers.get('if-none-match') === cache.etag) return new Response(null, { status: 304, headers: cache });
  const shown = isPicture(file);
  const headers = {
    ...cache,
    'content-type': shown ? type : 'application/octet-stream',
    'content-length': String(size),
    'content-disposition': contentDisposition(name, { type: shown ? 'inline' : 'attachment' }),
    'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; sandbox",
  };
  return new Response(toBody(await StoringService.read(file)), { headers });
}

/** An answer that a browser saves under this name. */
export function attachment(bytes: Readable, name: string, type: string, size?: number): Response {
  const headers = {
    'content-type': type,
    'content-disposition': contentDisposition(name),
    'cache-control': 'no-store',
    ...(size !== undefined && { 'content-length': String(size) }),
  };
  return new Response(toBody(bytes), { headers });
}
