import { cancelJob, catalog, countJobs, findJob, jobs, listJobs, logsOf, noSuchJob, retryJob } from '@nexus/agent';
import type { JobLogLine, JobOptions, JobQuery, JobType, Processor, StoredJob } from '@nexus/agent';
import type { Job, JobSummary } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact } from '@/lib/api/service-response';
import { currentOperation } from '@/lib/core/context';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { suggest } from '@/lib/i18n/text';
import { HookSystem, type Filter } from '@/lib/modules/hooks';
import { RoleRegistry } from '@/lib/registries/role-registry';
import { mayReadOutput, summaryFor } from '../domain/job-view.js';

declare module '@/lib/modules/hook-types' {
  interface CustomFilters {
    /** The payload of a job that is queued over HTTP. */
    'orchestrator.job.beforeQueue': Filter<unknown, { type: string }>;
  }
}

/** For one team, of the jobs of its people and keys, however they were queued. Only HTTP is refused beyond it. */
const MAX_PENDING = 20_000;

/** A job is its team's or, with no team, its user's. */
const ownerOf = (actor: ApiActor): string => actor.teamId ?? actor.userId ?? actor.id;

function served(): Processor[] {
  const { product } = currentOperation();
  return [...catalog.processors.values()].filter(({ module }) => product?.modules.has(module) !== false);
}

async function ownJob(actor: ApiActor, id: string): Promise<StoredJob> {
  const job = await findJob(id);
  if (job?.owner !== ownerOf(actor) || !served().some(({ jobType }) => jobType === job.type)) throw noSuchJob();
  return job;
}

/** Without a `role` a job is the server's own business, which a tenant may neither start nor stop. */
function assertMayControl(actor: ApiActor, type: string): void {
  const role = catalog.processors.get(type)?.role;
  if (!role) throw new ApiError('forbidden', 'Only the server controls this type of job.');
  RoleRegistry.assert(actor, role);
}

function present(actor: ApiActor, job: StoredJob): Job {
  return { ...summaryFor(actor, job), result: mayReadOutput(actor, job.actor) ? job.result : null };
}

export class JobService {
  public static async create(
    actor: ApiActor,
    type: string,
    given: unknown,
    options: JobOptions,
  ): Promise<ServiceResponse<Job>> {
    return transact(actor, async () => {
      if (!served().some(({ jobType }) => jobType === type)) {
        const open = served().flatMap(({ jobType, role }) => (role ? jobType : []));
        throw invalidFields({ type: `Unknown job type. ${suggest(type, open)}` });
      }
      assertMayControl(actor, type);
      if (
        (await countJobs({ owner: ownerOf(actor), status: 'pending', withoutServices: true }, MAX_PENDING)) >=
        MAX_PENDING
      )
        throw new ApiError(
          'rate_limited',
          `At most ${MAX_PENDING.toLocaleString('en')} jobs may be pending. Let some finish.`,
        );
      const payload = await HookSystem.filter('orchestrator.job.beforeQueue', given, { type });
      const { id } = await jobs.enqueue(type as JobType, payload as never, options);
      return present(actor, await ownJob(actor, id));
    });
  }

  public static async list(actor: ApiActor, { type, ...query }: JobQuery): Promise<ServiceResponse<JobSummary[]>> {
    return respond(actor, async () => {
      const types = served().flatMap(({ jobType }) => (type === undefined || type === jobType ? jobType : []));
      const { data, meta } = await listJobs({ ...query, types, owner: ownerOf(actor) });
      return { ...ok(data.map((job) => summaryFor(actor, job))), meta };
    });
  }

  public static async get(actor: ApiActor, id: string): Promise<ServiceResponse<Job>> {
    return respond(actor, async () => ok(present(actor, await ownJob(actor, id))));
  }

  public static async logs(actor: ApiActor, id: string): Promise<ServiceResponse<JobLogLine[]>> {
    return respond(actor, async () => {
      if (!mayReadOutput(actor, (await ownJob(actor, id)).actor))
        throw new ApiError('forbidden', 'Someone with a higher role queued this job.');
      // `err` holds a stack, which is for operators.
      const withoutStack = ({ err: _, ...data }: NonNullable<JobLogLine['data']>): JobLogLine['data'] => data;
      return ok((await logsOf(id)).map((line) => ({ ...line, data: line.data && withoutStack(line.data) })));
    });
  }

  public static async cancel(actor: ApiActor, id: string): Promise<ServiceResponse<Job>> {
    return this.control(actor, id, cancelJob);
  }

  /** It runs as whoever first queued it. */
  public static async retry(actor: ApiActor, id: string): Promise<ServiceResponse<Job>> {
    return this.control(actor, id, retryJob);
  }

  private static control(
    actor: ApiActor,
    id: string,
    change: (job: StoredJob) => Promise<StoredJob>,
  ): Promise<ServiceResponse<Job>> {
    return transact(actor, async () => {
      const job = await ownJob(actor, id);
      assertMayControl(actor, job.type);
      return present(actor, await change(job));
    });
  }
}
