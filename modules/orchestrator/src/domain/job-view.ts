import type { JobSummary } from '@nexus/sdk';
import { outranksOrEquals, type ApiActor } from '@/lib/api/actor';

/** What a job says and returns was read with its actor's rights, so it is for those whose rights are no fewer. */
export function mayReadOutput(reader: ApiActor, queuer: ApiActor | null): boolean {
  if (!queuer) return false;
  return (
    reader.id === queuer.id ||
    ((queuer.role === null || outranksOrEquals(reader.role, queuer.role)) && (reader.operator || !queuer.operator))
  );
}

/** Named one by one, so that nothing else that is stored with a job can slip out. */
export function summaryFor(reader: ApiActor, job: JobSummary & { actor: ApiActor | null }): JobSummary {
  const { id, type, status, attempts, progress, priority, queuedBy, createdAt, runAt, startedAt, endedAt } = job;
  const { progressNote, error } = mayReadOutput(reader, job.actor)
    ? job
    : { progressNote: null, error: job.error && 'The job failed.' };
  return {
    id,
    type,
    status,
    attempts,
    progress,
    progressNote,
    error,
    priority,
    queuedBy,
    createdAt,
    runAt,
    startedAt,
    endedAt,
  };
}
