import { createHash } from 'node:crypto';
import ipaddr from 'ipaddr.js';
import { RateLimiterMemory, RateLimiterPostgres, RateLimiterRes } from 'rate-limiter-flexible';
import { asSystem } from '@/lib/core/context';
import { RateLimited } from '@/lib/core/errors';
import { platform } from '@/lib/core/platform';
import { runStatement } from '@/lib/core/sql/run-statement';

export interface RateLimitOptions {
  name: string;
  /** So many, in so many seconds. */
  max: number;
  seconds: number;
  /** Counts in the database, across all processes. A count inside a transaction is undone with it. */
  shared?: boolean;
}

const storeClient = {
  query: ({ text, values }: { text: string; values?: unknown[] }) =>
    asSystem('limits are kept apart from all tenant data', () => runStatement({ text, values })),
};

/** One subscriber has a whole IPv6 /64, so it counts as one address. */
export function networkOf(address = ''): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}

/** `RATE_LIMIT=off` turns every one off. */
export class RateLimit {
  private readonly limiter: RateLimiterMemory | RateLimiterPostgres;
  private readonly shared: boolean;

  public constructor({ name, max, seconds, shared = false }: RateLimitOptions) {
    const options = { keyPrefix: name, points: max, duration: seconds };
    const table = {
      storeClient,
      storeType: 'client',
      schemaName: 'nexus',
      tableName: 'rate_limit',
      tableCreated: true,
      clearExpiredByTimeout: false,
    };
    this.limiter = shared ? new RateLimiterPostgres({ ...options, ...table }) : new RateLimiterMemory(options);
    this.shared = shared;
  }

  /** Counts one, and throws a 429 beyond the limit. */
  public async spend(key: string): Promise<void> {
    if (!platform().settings.rateLimit) return;
    try {
      await this.limiter.consume(this.stored(key));
    } catch (refusal) {
      throw refusal instanceof RateLimiterRes
        ? new RateLimited(Math.max(1, Math.ceil(refusal.msBeforeNext / 1000)))
        : refusal;
    }
  }

  public async reset(key: string): Promise<void> {
    if (platform().settings.rateLimit) await this.limiter.delete(this.stored(key));
  }

  /** A key may be an email address, of any length. */
  private stored(key: string): string {
    return this.shared ? createHash('sha256').update(key).digest('base64url') : key;
  }
}

export async function pruneRateLimits(): Promise<void> {
  await storeClient.query({ text: 'DELETE FROM nexus.rate_limit WHERE expire < $1', values: [Date.now()] });
}
