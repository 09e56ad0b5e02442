import { z } from 'zod';
import { JobProcessor, JobRefusal, type AgentContext, type AgentJob } from '@nexus/agent';
import { StoringService } from '@modules/files';
import { unwrap } from '@/lib/api/service-response';
import { describe } from '@/lib/models';
import { Spool } from '@/lib/server';
import { optionsSchema } from '../options.js';
import { ImportService, type Imported } from '../services/import-service.js';

const payloadSchema = z.strictObject({ model: z.string(), fileId: z.uuid(), options: optionsSchema });
type Payload = z.output<typeof payloadSchema>;

/** Reading the file is about this much of the work. */
const READING = 10;

export class ImportProcessor extends JobProcessor<Payload> {
  public static readonly jobType = 'csv.import';
  // Each holds a connection for as long as it takes.
  public static readonly concurrency = 2;
  public static readonly teamConcurrency = 1;
  public static readonly timeoutSeconds = 3 * 3600;
  public schema = payloadSchema;

  public async process(
    { payload: { model, fileId, options }, actor }: AgentJob<Payload>,
    context: AgentContext,
  ): Promise<Imported> {
    const file = actor && (await StoringService.readOwn(actor, fileId));
    if (!actor || !file) throw new JobRefusal('The file is no longer there. Import it again.');
    const bytes = await Spool.of(file);
    const importing = context.commit(async () => {
      const outcome = await ImportService.run(actor, describe(model), bytes, options, (share) =>
        context.progress(READING + (99 - READING) * share),
      );
      if (!outcome.success && outcome.error.code !== 'unavailable') {
        for (const [place, message] of Object.entries(outcome.error.fields ?? {}))
          context.logger.error(`${place}: ${message}`);
        throw new JobRefusal(outcome.error.message);
      }
      await StoringService.discardOwn(actor, fileId);
      return unwrap(outcome);
    });
    return importing.finally(() => bytes.close());
  }
}
