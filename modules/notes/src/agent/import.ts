import { z } from 'zod';
import { JobProcessor, JobRefusal, type AgentContext, type AgentJob } from '@nexus/agent';
import { StoringService } from '@modules/files';
import { requireActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { idSchema } from '@/lib/models/model-schemas';
import type { ImportReport } from '../domain/import-report.js';
import { ImportService } from '../services/import-service.js';

const payloadSchema = z.strictObject({ vaultId: idSchema, fileId: idSchema });
type Payload = z.output<typeof payloadSchema>;

export class ImportProcessor extends JobProcessor<Payload> {
  public static readonly jobType = 'notes.import';
  public static readonly concurrency = 2;
  public static readonly teamConcurrency = 1;
  public static readonly timeoutSeconds = 3 * 3600;
  public schema = payloadSchema;

  public async process(job: AgentJob<Payload>, context: AgentContext): Promise<ImportReport> {
    const actor = requireActor({ locals: job });
    const outcome = await ImportService.run(actor, job.payload, (share) => context.progress(99 * share));
    // Where someone took a name meanwhile, the next attempt finds it taken, and numbers it.
    if (!outcome.success && ['unavailable', 'duplicate'].includes(outcome.error.code)) return unwrap(outcome);
    const discard = (): Promise<void> => StoringService.discardOwn(actor, job.payload.fileId);
    if (outcome.success) return context.commit(() => discard().then(() => outcome.data));
    await discard();
    throw new JobRefusal(outcome.error.message);
  }
}
