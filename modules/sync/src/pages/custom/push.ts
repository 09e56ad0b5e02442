import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { MAX_FOLLOWS, MAX_WRITES } from '../../domain/protocol.js';
import { PushService } from '../../services/push-service.js';
import { assertWriter } from '../../synced-models.js';

const data = z.record(z.string(), z.unknown());
const onRow = z.object({ id: idSchema, model: z.string().max(200), rowId: idSchema });

// Not strict: a browser that still runs an older or newer version must be able to send what it holds.
const write = z.discriminatedUnion('kind', [
  onRow.extend({ kind: z.literal('create'), data }),
  onRow.extend({
    kind: z.literal('update'),
    data,
    seen: z.record(z.string(), z.array(z.unknown())),
    follows: z.array(idSchema).max(MAX_FOLLOWS).default([]),
  }),
  onRow.extend({ kind: z.literal('delete') }),
  z.object({
    id: idSchema,
    kind: z.literal('action'),
    method: z.enum(['POST', 'PUT', 'PATCH', 'DELETE']),
    path: z.string().startsWith('/').max(2000),
    body: data.default({}),
  }),
]);

const input = z.object({ user: idSchema.describe('Whose writes they are.'), writes: z.array(write).max(MAX_WRITES) });

const outcome = z.discriminatedUnion('status', [
  z.object({ status: z.enum(['applied', 'deleted']) }),
  z.object({ status: z.literal('clash'), keys: z.array(z.string()) }),
  z.object({ status: z.literal('refused'), error: z.looseObject({ code: z.string(), message: z.string() }) }),
]);

export const POST = defineApi(
  (context) => {
    const { user, writes } = input.parse(context.body);
    assertWriter(requireActor(context), user);
    return PushService.push(requireActor(context), writes);
  },
  {
    role: 'user',
    transaction: false,
    maxBody: 32 * 2 ** 20,
    input,
    output: z.array(outcome),
    summary: 'Replay queued writes, in order and once each',
  },
);
