import { z } from 'zod';
import { JobProcessor, type AgentJob } from '@nexus/agent';

const payloadSchema = z.strictObject({
  profileId: z.uuid(),
  post: z
    .strictObject({
      id: z.uuid(),
      version: z.int(),
      images: z.array(z.strictObject({ uri: z.string(), alt: z.string() })),
    })
    .optional(),
});
type Payload = z.output<typeof payloadSchema>;

export class FetchPicturesProcessor extends JobProcessor<Payload> {
  public static readonly jobType = 'federation.fetch-pictures';
  public static readonly retries = 8;
  public static readonly concurrency = 8;
  public static readonly teamConcurrency = 2;
  public schema = payloadSchema;

  public async process({ payload }: AgentJob<Payload>): Promise<void> {
    await (await import('../services/pictures.js')).fetchPictures(payload.profileId, payload.post);
  }
}
