import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { DepartureService } from '../../../services/departure-service.js';

const input = z.strictObject({
  confirmation: z.string().max(254).describe('Your password or, if you have none, your address.'),
});

// Outside a transaction, so that a wrong password still counts against the limit.
export const POST = defineApi(
  (context) => DepartureService.delete(requireActor(context), input.parse(context.body).confirmation),
  {
    role: 'session',
    transaction: false,
    input,
    output: z.null(),
    summary: 'Delete your account, and the teams that you alone are in',
  },
);
