import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { JoiningService } from '../services/joining-service.js';
import type { TeamName } from '../services/roster.js';
import { rowSchema } from '@/lib/models/model-schemas';

export class AnswerInvitationAction {
  public static readonly schema = z.strictObject({ token: z.string().max(200), answer: z.enum(['accept', 'decline']) });
  public static readonly output = rowSchema('team.team').pick({ id: true, name: true, slug: true });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<TeamName>> {
    const { token, answer } = this.schema.parse(input);
    return JoiningService.answer(requireActor(context), token, answer === 'accept');
  }
}
