import { createHmac, timingSafeEqual } from 'node:crypto';
import type { AuthStrategy } from '@nexus/sdk';
import type { ApiActor } from '@/lib/core/actor';
import { platform } from '@/lib/core/platform';
import { actorFor } from './queue/job-actor.js';
import { findJob } from './queue/read-jobs.js';

const PREFIX = 'nxa_';

function tokenFor(id: string, attempt: number): string {
  const claim = `${PREFIX}${id}.${attempt}`;
  return `${claim}.${createHmac('sha256', platform().secret).update(claim).digest('base64url')}`;
}

/** Signs requests as the actor of one attempt at a job. Its token is worthless once that attempt has ended. */
export class AgentAuthStrategy implements AuthStrategy {
  private readonly job: { id: string; attempt: number };

  public constructor(job: { id: string; attempt: number }) {
    this.job = job;
  }

  public headers(): Record<string, string> {
    return { authorization: `Bearer ${tokenFor(this.job.id, this.job.attempt)}` };
  }
}

export function isAgentToken(token: string | undefined): boolean {
  return token?.startsWith(PREFIX) === true;
}

export async function authenticateAgent(token: string): Promise<ApiActor | null> {
  const [id = '', attempt] = token.slice(PREFIX.length).split('.');
  const [given, expected] = [Buffer.from(token), Buffer.from(tokenFor(id, Number(attempt)))];
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return null;
  const job = await findJob(id);
  return job?.status === 'running' && job.attempts === Number(attempt) ? actorFor(job) : null;
}
