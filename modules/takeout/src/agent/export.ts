import { z } from 'zod';
import { JobProcessor, JobRefusal, type AgentContext, type AgentJob } from '@nexus/agent';
import { requireActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { currentOperation, withScope } from '@/lib/core/context';
import { ExportService, type Archive } from '../services/export-service.js';

export class ExportProcessor extends JobProcessor<unknown> {
  public static readonly jobType = 'takeout.export';
  public static readonly concurrency = 2;
  public static readonly teamConcurrency = 1;
  public static readonly timeoutSeconds = 12 * 3600;
  public schema = z.strictObject({});

  public async process(job: AgentJob<unknown>, context: AgentContext): Promise<Archive> {
    // On no one product, or the rows of the others could not be read.
    const outcome = await withScope({ operation: { ...currentOperation(), product: null } }, () =>
      ExportService.make(requireActor({ locals: job }), (share) => context.progress(99 * share)),
    );
    if (!outcome.success && outcome.error.code === 'forbidden') throw new JobRefusal(outcome.error.message);
    return unwrap(outcome);
  }
}
