import { z } from 'zod';
import { JobProcessor, type AgentContext, type AgentJob } from '@nexus/agent';
import type { StoredFile } from '@/lib/api';
import { requireActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { idSchema } from '@/lib/models/model-schemas';
import { ExportService } from '../services/export-service.js';

const payloadSchema = z.strictObject({ vaultId: idSchema });
type Payload = z.output<typeof payloadSchema>;

export class ExportGitProcessor extends JobProcessor<Payload> {
  public static readonly jobType = 'notes.export-git';
  public static readonly concurrency = 2;
  public static readonly teamConcurrency = 1;
  public static readonly timeoutSeconds = 3 * 3600;
  public schema = payloadSchema;

  public async process(job: AgentJob<Payload>, context: AgentContext): Promise<StoredFile> {
    // The rest is writing the files, and the zip.
    const progress = (share: number): void => context.progress(70 * share);
    return unwrap(await ExportService.git(requireActor({ locals: job }), job.payload.vaultId, progress));
  }
}
