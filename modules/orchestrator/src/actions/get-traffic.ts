import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { TrafficService, type Traffic } from '../services/traffic-service.js';

const figures = z.object({
  requests: z.number(),
  failed: z.number(),
  ms: z.number(),
  maxMs: z.number(),
  databaseMs: z.number(),
  waitMs: z.number(),
  lagMs: z.number(),
});

export class GetTrafficAction {
  public static readonly schema = z.strictObject({
    minutes: z.int().min(10).max(1440).default(10).describe('How far back it goes.'),
  });
  public static readonly output = z.object({
    samples: z.array(figures.extend({ at: z.iso.datetime(), lagMs: z.number().nullable() })),
    routes: z.array(figures.extend({ name: z.string() })),
    teams: z.array(figures.extend({ name: z.string(), title: z.string().nullable() })),
  }) satisfies z.ZodType<Traffic>;

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<Traffic>> {
    return TrafficService.read(requireActor(context), this.schema.parse(input).minutes);
  }
}
