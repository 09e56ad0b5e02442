import type pg from 'pg';
import { SetupError } from '@/lib/core/setup-error';

async function backendOf(client: pg.Client): Promise<number | undefined> {
  return (await client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid')).rows[0]?.pid;
}

/**
 * Refuses a pooler that shares server sessions between clients, as PgBouncer does in transaction mode: the role,
 * prepared statements, the migration lock and LISTEN all live in the session. Such a pooler gives the second
 * client the session that the first just used, or gives the first a different one next time.
 */
export async function assertOwnSessions(first: pg.Client, second: pg.Client): Promise<void> {
  const before = await backendOf(first);
  await second.query('BEGIN');
  const shared = (await backendOf(second)) === before || (await backendOf(first)) !== before;
  await second.query('ROLLBACK');
  if (shared) {
    throw new SetupError(
      'DATABASE_URL leads to a pooler in transaction mode, which shares sessions between clients. Connect to PostgreSQL directly, or use session mode.',
    );
  }
}
