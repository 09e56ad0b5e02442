import { asSystem } from '@/lib/core/context';
import { runStatement } from '@/lib/core/sql/run-statement';

/** A row that is hidden, and waits for a job to remove it. */
export interface Deletion {
  model: string;
  id: string;
  owner: string | null;
}

export const OF_ALL = 'deletions are finished for every owner';

/** Of one model, or of all. `asSystem` sees such rows, so code that lists with it has to leave these out. */
export async function pendingDeletions(model?: string): Promise<Deletion[]> {
  const text = 'SELECT model, id, owner FROM nexus.deletion WHERE $1::text IS NULL OR model = $1 ORDER BY created_at';
  return (await asSystem(OF_ALL, () => runStatement<Deletion>({ text, values: [model] }))).rows;
}
