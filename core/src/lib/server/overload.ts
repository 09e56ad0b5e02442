import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError } from '@/lib/core/errors';
import { waitingForDatabase } from '@/lib/core/sql/connections';

const MAX_WAITING = 200;
/** A burst may pass in this time. And callers that ask again at once cannot use up the processor on being refused. */
const PAUSE_MS = 300;
const MAX_HELD_BYTES = 64 * 2 ** 20;
/** Smaller bodies are never turned away for others' size. */
const SMALL_BYTES = 64 * 2 ** 10;

/** Its refusal is neither logged nor given a stack: there may be thousands a second. */
export const BUSY = new ApiError('unavailable', 'The server is busy. Try again shortly.');

/** A request that would only lengthen a long line is refused before any work is done for it. */
export async function assertRoom(): Promise<void> {
  if (waitingForDatabase() <= MAX_WAITING) return;
  await sleep(PAUSE_MS);
  if (waitingForDatabase() > MAX_WAITING) throw BUSY;
}

const held = new WeakMap<IncomingMessage, number>();
let total = 0;

/** Counts bytes of a body until `letGo`. False if other requests hold too much already. */
export function hold(request: IncomingMessage, bytes: number): boolean {
  const own = (held.get(request) ?? 0) + bytes;
  held.set(request, own);
  total += bytes;
  return own <= SMALL_BYTES || total - own <= MAX_HELD_BYTES;
}

export function letGo(request: IncomingMessage): void {
  total -= held.get(request) ?? 0;
  held.delete(request);
}
