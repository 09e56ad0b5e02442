import { runStatement } from './run-statement.js';

/** Throws the 503 refusal when the database is away. */
export async function pingDatabase(): Promise<void> {
  await runStatement({ text: 'SELECT 1' });
}
