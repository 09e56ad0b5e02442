import { z } from 'zod';
import { JobProcessor, jobs, type AgentJob } from '@nexus/agent';
import { runAs } from '@/lib/core/context';
import { continueDeletion, pendingDeletions, type Deletion } from '@/lib/models';

const deletionSchema = z.strictObject({ model: z.string(), id: z.string(), owner: z.string().nullable() });
const payloadSchema = z.strictObject({ deletion: deletionSchema.optional() });
type Payload = z.output<typeof payloadSchema>;

/** In nobody's name, since whoever asked for it may be what is being deleted. */
export async function queueDeletion(deletion: Deletion): Promise<void> {
  const { model, id, owner } = deletion;
  const options = { key: `${model} ${owner} ${id}`, group: owner ?? id };
  await runAs(null, () => jobs.enqueue('orchestrator.finish-deletion', { deletion }, options));
}

/** Each part is committed, so the next attempt goes on where one stopped. Once a day it finds those that lost their job. */
export class FinishDeletionProcessor extends JobProcessor<Payload> {
  public static readonly jobType = 'orchestrator.finish-deletion';
  public static readonly schedule = { cron: '40 3 * * *' };
  public static readonly retries = 12;
  public static readonly concurrency = 2;
  public static readonly teamConcurrency = 1;
  public static readonly timeoutSeconds = 12 * 3600;
  public schema = payloadSchema;

  public async process({ payload: { deletion } }: AgentJob<Payload>): Promise<void> {
    if (deletion) while (await continueDeletion(deletion));
    else for (const pending of await pendingDeletions()) await queueDeletion(pending);
  }
}
