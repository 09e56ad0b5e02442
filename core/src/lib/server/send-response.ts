import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ServiceResponse } from '@nexus/sdk';
import { toFailure } from '@/lib/api/dispatcher';
import { toJson } from '@/lib/api/to-json';
import { markAnswered } from './follow-request.js';

/** An answer of which nothing has moved for this long is broken off, be it the reader's doing or the source's. */
const STALL_MS = 120_000;

export function sendJson(response: ServerResponse, status: number, envelope: ServiceResponse<unknown>): void {
  const text = toJson(envelope);
  response.writeHead(status, {
    'content-type': 'application/json; charset=utf-8',
    'content-length': Buffer.byteLength(text),
    'cache-control': 'no-store',
  });
  response.end(text);
}

function drained(response: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => (response.off('drain', done).off('close', done), resolve());
    response.on('drain', done).on('close', done);
  });
}

/** However it ends, the body is read to its end or cancelled, so that what it is read from is closed. */
export async function sendResponse(
  request: IncomingMessage,
  response: ServerResponse,
  answer: Response,
): Promise<void> {
  const reader = answer.body?.getReader();
  const cancel = (): void => void reader?.cancel().catch(() => undefined);
  // Also while it waits for a source that has nothing to say.
  response.once('close', cancel);
  try {
    response.setHeaders(answer.headers).writeHead(answer.status);
    markAnswered(response);
    if (reader) response.setTimeout(STALL_MS, () => response.destroy());
    while (reader && request.method !== 'HEAD' && !response.destroyed) {
      const { done, value } = await reader.read();
      if (done) break;
      if (!response.write(value) && !response.destroyed) await drained(response);
    }
    response.end();
  } catch (error) {
    if (!response.headersSent) throw error;
    // For the log. The reader must not take a part for the whole.
    toFailure(error);
    response.destroy();
  } finally {
    cancel();
  }
}
