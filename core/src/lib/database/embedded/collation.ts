import pg from 'pg';

async function connected<T>(url: URL, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client(url.href);
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

/** Another build, or an update of ICU, may order text differently, and an index in the old order would miss rows. */
export async function followCollation(serverUrl: string): Promise<void> {
  const { rows } = await connected(new URL(serverUrl), (client) =>
    client.query<{ datname: string }>(
      'SELECT datname FROM pg_database WHERE datallowconn AND datcollversion <> pg_database_collation_actual_version(oid)',
    ),
  );
  for (const { datname } of rows) {
    await connected(new URL(`/${encodeURIComponent(datname)}`, serverUrl), async (client) => {
      await client.query(`REINDEX DATABASE ${pg.escapeIdentifier(datname)}`);
      await client.query(`ALTER DATABASE ${pg.escapeIdentifier(datname)} REFRESH COLLATION VERSION`);
    });
  }
}
