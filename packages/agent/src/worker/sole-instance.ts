import { setTimeout as sleep } from 'node:timers/promises';
import { logger } from '@/lib/core/logger';
import { openClient } from '@/lib/core/sql/clients';
import { databaseAccess } from '@/lib/core/sql/connections';

const CHECK_MS = 1000;
/** The server frees the lock of a machine that has gone silent. Longer than a supervisor lets a process hang. */
const SILENCE = '30s';
/** The last holder may have lost the lock a moment ago. It has noticed, and stopped, within this time. */
export const HANDOVER_MS = 2000;

/** Holds an advisory lock on a connection of its own, or waits its turn for it, until it is stopped. */
export class SoleInstance {
  private readonly name: string;
  private readonly stopping = new AbortController();
  private held: AbortController | undefined;

  public constructor(name: string) {
    this.name = name;
  }

  /** While this is the one instance: a signal that is aborted when it no longer is. */
  public get tenure(): AbortSignal | undefined {
    return this.held?.signal;
  }

  public async run(): Promise<void> {
    while (!this.stopping.signal.aborted) {
      await this.hold().catch((err: unknown) => logger.debug({ err }, `${this.name} lost its connection`));
      await this.pause(CHECK_MS);
    }
  }

  public stop(): void {
    this.stopping.abort();
  }

  private pause(ms: number): Promise<void> {
    return sleep(ms, undefined, { signal: this.stopping.signal }).catch(() => undefined);
  }

  private async hold(): Promise<void> {
    const client = await openClient(databaseAccess().url, { query_timeout: 10_000 });
    const tenure = new AbortController();
    const lose = (): void => {
      this.held = undefined;
      tenure.abort(new Error('This is no longer the one instance.'));
    };
    client.on('error', lose);
    try {
      await client.query(`SET idle_session_timeout = '${SILENCE}'`);
      for (let locked = false; !this.stopping.signal.aborted; await this.pause(CHECK_MS)) {
        const { rows } = await client.query<{ locked: boolean }>(
          'SELECT CASE WHEN $2 THEN true ELSE pg_try_advisory_lock(hashtextextended($1, 0)) END AS locked',
          [`nexus agent ${this.name}`, locked],
        );
        if (!locked && rows[0]?.locked) {
          locked = true;
          await this.pause(HANDOVER_MS);
          if (!tenure.signal.aborted) this.held = tenure;
        }
      }
    } finally {
      lose();
      await client.end();
    }
  }
}
