import type { IncomingMessage } from 'node:http';
import { tenantOf } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import { Spool } from '@/lib/core/spool';
import { BUSY, DISK, MEMORY } from './overload.js';

function tooLarge(limit: number): ApiError {
  const size = limit % 2 ** 20 === 0 ? `${limit / 2 ** 20} MiB` : `${limit} bytes`;
  return new ApiError('too_large', `The body is too large. The limit is ${size}.`);
}

const brokeOff = (): ApiError => new ApiError('invalid', 'The request broke off.');

/** The body, or undefined when it is empty. One over the limit is refused before the rest has come. */
export function readBody(request: IncomingMessage, limit: number): Promise<Buffer<ArrayBuffer> | undefined> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers['content-length']) > limit) return reject(tooLarge(limit));
    if (request.destroyed) return reject(brokeOff());
    const [chunks, tenant]: [Buffer[], string] = [[], tenantOf()];
    let size = 0;
    const collect = (chunk: Buffer): void => {
      size += chunk.length;
      if (size <= limit && MEMORY.hold(request, tenant, chunk.length)) return void chunks.push(chunk);
      // The rest is read and dropped: closing at once would lose the answer for many clients.
      request.off('data', collect).resume();
      chunks.length = 0;
      reject(size > limit ? tooLarge(limit) : BUSY);
    };
    request.on('data', collect);
    request.on('end', () => resolve(size > 0 ? Buffer.concat(chunks) : undefined));
    request.on('error', () => reject(brokeOff()));
  });
}

async function* limited(request: IncomingMessage, limit: number): AsyncGenerator<Uint8Array> {
  let size = 0;
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > limit) break;
      yield chunk;
    }
  } catch {
    throw brokeOff();
  } finally {
    request.resume();
  }
  if (size > limit) throw tooLarge(limit);
}

/** The same, as it comes. */
export function streamBody(request: IncomingMessage, limit: number): AsyncIterable<Uint8Array> {
  if (Number(request.headers['content-length']) > limit) throw tooLarge(limit);
  return limited(request, limit);
}

/** The same, in a temporary file. */
export function spoolBody(request: IncomingMessage, limit: number): Promise<Spool> {
  const tenant = tenantOf();
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of streamBody(request, limit)) {
      if (!DISK.hold(request, tenant, chunk.length)) throw BUSY;
      yield chunk;
    }
  }
  return Spool.of(counted());
}
