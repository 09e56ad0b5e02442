import type pg from 'pg';
import { openPool } from '@/lib/core/sql/clients';
import type { DatabaseAccess } from '@/lib/core/sql/connections';

/**
 * Connections under the system role, apart from those of `db`. They are for the platform's bookkeeping, which must
 * neither join a caller's transaction nor wait behind its queries.
 */
export function openSystemPool({ url, roles }: DatabaseAccess, size: number): pg.Pool {
  return openPool(url, roles.system, { max: size, connectionTimeoutMillis: 10_000 });
}
