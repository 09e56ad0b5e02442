import type pg from 'pg';
import { sendAll } from '@/lib/core/sql/connections';
import { serialised } from '@/lib/core/sql/pipeline';

export * from '@/lib/core/sql/connections';

export async function send(client: pg.PoolClient, prelude: pg.QueryConfig[], last: pg.QueryConfig): Promise<unknown> {
  const { results, error } = await sendAll(client, [...prelude, serialised(last)]);
  if (error) throw error;
  return results.at(-1);
}
