import pg from 'pg';
import { logger } from '../logger.js';
import { markIdle, watchForSilence } from './silence.js';

/** A server that is there answers well within this, and the next try may reach its successor. */
const CONNECT_MS = 5000;

/** One connection, as the owner. */
export async function openClient(connectionString: string, config: pg.ClientConfig = {}): Promise<pg.Client> {
  const client = new pg.Client({ connectionString, keepAlive: true, connectionTimeoutMillis: CONNECT_MS, ...config });
  await client.on('error', () => undefined).connect();
  await watchForSilence(client, connectionString).catch(async (error: unknown) => {
    await client.end();
    throw error;
  });
  return client;
}

/** Connections under one role. `settings` is SQL for each new one. */
export function openPool(connectionString: string, role: string, config: pg.PoolConfig, settings = ''): pg.Pool {
  return new pg.Pool({
    connectionString,
    keepAlive: true,
    connectionTimeoutMillis: CONNECT_MS,
    ...config,
    // oxlint-disable-next-line typescript/no-misused-promises -- the pool awaits it; its types do not say so
    onConnect: async (client) => {
      await watchForSilence(client as pg.Client, connectionString);
      await client.query(
        `SET ROLE ${pg.escapeIdentifier(role)}; SET search_path = public; SET TimeZone = 'UTC';
         SET DateStyle = 'ISO'; SET jit = off; SET statement_timeout = '30s'; ${settings}`,
      );
    },
  })
    .on('acquire', (client) => markIdle(client, false))
    .on('release', (_, client) => markIdle(client, true))
    .on('error', (err) => logger.debug({ err }, 'An idle database connection closed'));
}
