import { z } from 'zod';
import { JobProcessor, type AgentJob } from '@nexus/agent';
import type { Act } from '@modules/social';

export class PublishProcessor extends JobProcessor<Act> {
  public static readonly jobType = 'federation.publish';
  public static readonly retries = 16;
  public schema = z.looseObject({ id: z.uuid(), kind: z.string() }) as unknown as z.ZodType<Act, Act>;

  public async process({ payload }: AgentJob<Act>): Promise<unknown> {
    return { deliveries: await (await import('../services/outbox.js')).publish(payload) };
  }
}
