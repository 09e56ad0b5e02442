import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { tenantOf } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import { databaseQueue } from '@/lib/core/sql/connections';

/** Beyond the first, a tenant may add to the line only while its own part is below the average. */
const WAITING = { fair: 200, most: 2000 };
/** A burst may pass in this time. And callers that ask again at once cannot use up the processor on being refused. */
const PAUSE_MS = 300;
/** Smaller bodies are never turned away for others' size. */
const SMALL_BYTES = 64 * 2 ** 10;

/** Its refusal is neither logged nor given a stack: there may be thousands a second. */
export const BUSY = new ApiError('unavailable', 'The server is busy. Try again shortly.');

function isCrowded(tenant: string): boolean {
  const queue = databaseQueue();
  if (!queue || queue.waiting <= WAITING.fair) return false;
  return queue.waiting > WAITING.most || queue.waitingOf(tenant) * queue.tenantsWaiting >= WAITING.fair;
}

/** A request that would only lengthen its tenant's long line is refused before more work is done for it. */
export async function assertRoom(tenant = tenantOf()): Promise<void> {
  if (!isCrowded(tenant)) return;
  await sleep(PAUSE_MS);
  if (isCrowded(tenant)) throw BUSY;
}

/** Room for the bodies of requests. One tenant can take half of it. */
class Room {
  private readonly limit: number;
  private readonly requests = new WeakMap<IncomingMessage, { tenant: string; bytes: number }>();
  private readonly tenants = new Map<string, number>();
  private total = 0;

  public constructor(limit: number) {
    this.limit = limit;
  }

  /** Counts bytes of a body until `letGo`. False if other requests hold too much already. */
  public hold(request: IncomingMessage, tenant: string, bytes: number): boolean {
    const own = (this.requests.get(request)?.bytes ?? 0) + bytes;
    const ofTenant = (this.tenants.get(tenant) ?? 0) + bytes;
    this.requests.set(request, { tenant, bytes: own });
    this.tenants.set(tenant, ofTenant);
    this.total += bytes;
    return own <= SMALL_BYTES || (this.total - own <= this.limit && ofTenant - own <= this.limit / 2);
  }

  public letGo(request: IncomingMessage): void {
    const held = this.requests.get(request);
    if (!held) return;
    this.requests.delete(request);
    this.total -= held.bytes;
    const left = (this.tenants.get(held.tenant) ?? 0) - held.bytes;
    if (left > 0) this.tenants.set(held.tenant, left);
    else this.tenants.delete(held.tenant);
  }
}

export const MEMORY = new Room(64 * 2 ** 20);
export const DISK = new Room(2 * 2 ** 30);
