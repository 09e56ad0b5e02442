import type pg from 'pg';
import { PATIENCE_MINUTES } from './lock-waits.js';

/** A statement of a migration that runs outside its transaction, and holds up no write. */
export interface ConcurrentIndex {
  name: string;
  sql: string;
  /** Marked `-- first`: it is built ahead of the transaction, so that its failure leaves nothing applied. */
  first: boolean;
}

const STATEMENT =
  /^(CREATE\s+(?:UNIQUE\s+)?INDEX\s+CONCURRENTLY\s+(?:IF\s+NOT\s+EXISTS\s+)?("[^"]+"|\w+)\s+ON\b[^;]*;)( -- first)?/gim;

export function concurrentIndexesIn(text: string): ConcurrentIndex[] {
  return [...text.matchAll(STATEMENT)].map(([, sql = '', name = '', first]) => ({ name, sql, first: Boolean(first) }));
}

/** The lines keep their numbers. */
export const withoutConcurrentIndexes = (text: string): string =>
  text.replace(STATEMENT, (statement) => statement.replace(/[^\n]/g, ''));

/** These wait for every older transaction, a backup's too, but with a lock that is in no request's way. */
async function patiently(owner: pg.Client, sql: string): Promise<void> {
  await owner.query(`SET lock_timeout = '${PATIENCE_MINUTES}min'`);
  await owner.query(sql).finally(() => owner.query('RESET lock_timeout'));
}

export function dropIndex(owner: pg.Client, { name }: ConcurrentIndex): Promise<void> {
  return patiently(owner, `DROP INDEX CONCURRENTLY IF EXISTS ${name}`);
}

/** It may have been built before a crash, or been left unfinished by one. False if it was there already. */
export async function buildIndex(owner: pg.Client, index: ConcurrentIndex): Promise<boolean> {
  const { rows } = await owner.query<{ valid: boolean }>(
    'SELECT indisvalid AS valid FROM pg_index WHERE indexrelid = to_regclass($1)',
    [index.name],
  );
  if (rows[0]?.valid) return false;
  if (rows[0]) await dropIndex(owner, index);
  await patiently(owner, index.sql).catch(async (error: unknown) => {
    await dropIndex(owner, index).catch(() => undefined);
    throw error;
  });
  return true;
}
