import { z } from 'zod';
import { JobProcessor, type AgentContext, type AgentJob } from '@nexus/agent';
import { unwrap } from '@/lib/api/service-response';
import { ScoringService } from '../services/scoring-service.js';

const payloadSchema = z.strictObject({ stage: z.enum(['lead', 'qualified', 'won', 'lost']).optional() });
type Payload = z.output<typeof payloadSchema>;

export interface Scored {
  scored: number;
  changed: number;
}

const PAGE = 100;

/** Works out the score of each of a team's contacts, or of those in one stage. */
export class ScoreContactsProcessor extends JobProcessor<Payload> {
  public static readonly jobType = 'crm.score-contacts';
  public static readonly role = 'admin';
  public static readonly teamConcurrency = 1;
  public static readonly timeoutSeconds = 3600;
  public schema = payloadSchema;

  // A page at a time, so that no contact stays locked for long. A second attempt finds the earlier pages done.
  public async process({ payload, actor }: AgentJob<Payload>, context: AgentContext): Promise<Scored> {
    const where = payload.stage ? { stage: payload.stage } : {};
    const { total = 0 } = (await context.api.crm.contact.list({ where, take: 1, total: true })).meta;
    const done = { scored: 0, changed: 0 };
    for await (const { data } of context.api.crm.contact.pages({ where, take: PAGE })) {
      done.changed += unwrap(await ScoringService.score(actor, data));
      done.scored += data.length;
      context.progress((100 * done.scored) / total);
    }
    context.logger.info(done, 'Scored the contacts');
    return done;
  }
}
