import { runStatement } from '../sql/run-statement.js';

/** A backup holds this advisory lock, since its snapshot may name any file that is there when it begins. */
export const BACKUP_LOCK = 72707370;

/** Ask inside a transaction, before deleting stored files. A backup then waits for that transaction. */
export async function mayDeleteFiles(): Promise<boolean> {
  const { rows } = await runStatement({ text: `SELECT pg_try_advisory_xact_lock_shared(${BACKUP_LOCK}) AS free` });
  return rows[0]?.['free'] === true;
}
