import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { ImportService } from '../../services/import-service.js';

const input = z.strictObject({ projectId: idSchema.optional() });

export const POST = defineApi(
  async (context) => {
    const { projectId } = input.parse(Object.fromEntries(context.query));
    return ImportService.calendar(
      requireActor(context),
      new Uint8Array(await context.request.arrayBuffer()),
      projectId,
    );
  },
  {
    raw: true,
    maxBody: 16 * 2 ** 20,
    input,
    output: z.object({ created: z.int(), skipped: z.int() }),
    takes: 'text/calendar',
    summary: 'Import the to-dos and events of an iCalendar file as tasks',
  },
);
