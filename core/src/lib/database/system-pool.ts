import pg from 'pg';
import { logger } from '@/lib/core/logger';
import type { DatabaseAccess } from '@/lib/core/sql/connections';

/**
 * Connections under the system role, apart from those of `db`. They are for the platform's bookkeeping, which must
 * neither join a caller's transaction nor wait behind its queries.
 */
export function openSystemPool({ url, roles }: DatabaseAccess, size: number): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: size,
    connectionTimeoutMillis: 10_000,
    // A server that vanished never answers, not even with its own timeout.
    query_timeout: 35_000,
    keepAlive: true,
    // oxlint-disable-next-line typescript/no-misused-promises -- the pool awaits it; its types do not say so
    onConnect: async (client) => {
      // The query in flight reports it.
      client.on('error', () => undefined);
      await client.query(`SET ROLE ${pg.escapeIdentifier(roles.system)}; SET TimeZone = 'UTC'; SET DateStyle = 'ISO';
        SET jit = off; SET statement_timeout = '30s'`);
    },
  });
  return pool.on('error', (err) => logger.debug({ err }, 'An idle database connection closed'));
}
