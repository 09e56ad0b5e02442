import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { WatchingService } from '../../services/watching-service.js';

const input = z.strictObject({ models: z.string().max(4000).describe('Keys such as `crm.contact`, with commas.') });

// The last keeps nginx from holding events back.
const headers = { 'content-type': 'text/event-stream', 'cache-control': 'no-store', 'x-accel-buffering': 'no' };

export const GET = defineApi(
  async (context) => {
    const { models } = input.parse(Object.fromEntries(context.query));
    return new Response(await WatchingService.open(requireActor(context), models.split(',')), { headers });
  },
  {
    role: 'user',
    teamInQuery: true,
    input,
    gives: 'text/event-stream',
    summary: 'Hear which models change, as server-sent events',
  },
);
