import pg from 'pg';

const pools = new Map<string, pg.Pool>();

function poolFor(connectionString: string): pg.Pool {
  const pool =
    pools.get(connectionString) ??
    new pg.Pool({
      connectionString,
      max: 1,
      connectionTimeoutMillis: 3000,
      query_timeout: 2000,
      idleTimeoutMillis: 10_000,
      allowExitOnIdle: true,
    })
      .on('error', () => undefined)
      .on('connect', (client) => closeForGood(client.on('error', () => undefined)));
  pools.set(connectionString, pool);
  return pool;
}

/** A server that has gone silent never answers a goodbye, and `end` would wait for that. */
export function closeForGood({ connection: { stream } }: pg.Client): void {
  stream.once('finish', () => setTimeout(() => stream.destroy(), 1000).unref());
}

/**
 * For quick questions about the server and its sessions, as the owner. It has a connection of its own, so it waits
 * behind no other work. That one may have gone silent too, hence the second try.
 */
export async function askServer<Row extends pg.QueryResultRow>(
  url: string,
  text: string,
  values: unknown[] = [],
): Promise<Row[]> {
  const ask = (): Promise<pg.QueryResult<Row>> => poolFor(url).query<Row>(text, values);
  return (await ask().catch(ask)).rows;
}

export async function closeControl(url: string): Promise<void> {
  const pool = pools.get(url);
  pools.delete(url);
  await pool?.end();
}
