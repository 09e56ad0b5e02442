import {
  attemptsOf,
  cancelJob,
  clearDeadLetters,
  discardJob,
  findJob,
  listJobs,
  logsOf,
  noSuchJob,
  payloadOf,
  retryJob,
} from '@nexus/agent';
import type { DeadLetterOutcome, JobAttempt, JobLogLine, JobQuery, ListedJob, StoredJob } from '@nexus/agent';
import type { JsonValue } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { logger } from '@/lib/core/logger';

export interface JobRow extends ListedJob {
  /** Its name. */
  team: string | null;
}

export interface JobDetails extends JobRow, StoredJob {
  payload: JsonValue;
  history: JobAttempt[];
  logs: JobLogLine[];
}

const CONTROLS = { cancel: cancelJob, retry: retryJob, discard: discardJob };

async function withTeams<Job extends ListedJob>(jobs: Job[]): Promise<(Job & JobRow)[]> {
  const ids = [...new Set(jobs.flatMap(({ actor }) => actor?.teamId ?? []))];
  const teams = await asSystem('operators see whose job it is', () =>
    db.team.findMany({ where: { id: { in: ids } }, select: { id: true, name: true } }),
  );
  return jobs.map((job) => ({ ...job, team: teams.find(({ id }) => id === job.owner)?.name ?? null }));
}

async function existing(id: string): Promise<StoredJob> {
  const job = await findJob(id);
  if (!job) throw noSuchJob();
  return job;
}

/** The jobs of every team. Its routes are for operators alone. */
export class AnyJobService {
  public static async list(
    actor: ApiActor,
    { type, ...query }: JobQuery & { deadLetters?: boolean },
  ): Promise<ServiceResponse<JobRow[]>> {
    return respond(actor, async () => {
      const { data, meta } = await listJobs({ ...query, types: type === undefined ? undefined : [type] });
      return { ...ok(await withTeams(data)), meta };
    });
  }

  public static async get(actor: ApiActor, id: string): Promise<ServiceResponse<JobDetails>> {
    return respond(actor, async () => {
      const [job] = await withTeams([await existing(id)]);
      const [payload, history, logs] = await Promise.all([payloadOf(id), attemptsOf(id), logsOf(id)]);
      return ok({ ...(job as StoredJob & JobRow), payload, history, logs });
    });
  }

  public static async control(
    actor: ApiActor,
    id: string,
    verb: keyof typeof CONTROLS,
  ): Promise<ServiceResponse<null>> {
    return transact(actor, async () => {
      await CONTROLS[verb](await existing(id));
      logger.info({ actor: actor.id, job: id, verb }, 'An operator changed a job');
      return null;
    });
  }

  public static async clearDeadLetters(
    actor: ApiActor,
    verb: 'retry' | 'discard',
    type?: string,
  ): Promise<ServiceResponse<DeadLetterOutcome>> {
    return transact(actor, async () => {
      const outcome = await clearDeadLetters(verb, type);
      logger.info({ actor: actor.id, type, verb, ...outcome }, 'An operator cleared dead letters');
      return outcome;
    });
  }
}
