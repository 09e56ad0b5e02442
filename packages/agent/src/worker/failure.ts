import path from 'node:path';
import pg from 'pg';
import { asRefusal } from '@/lib/api/refusals';
import { messageOf } from '@/lib/core/setup-error';
import { JobRefusal, PermanentFailure } from '../job-processor.js';
import { storable } from './journal.js';
import type { Ending } from './settle.js';

const MAX_MESSAGE_CHARS = 1000;
const MAX_STACK_CHARS = 16_000;
const MAX_CAUSES = 5;

function stackOf(error: unknown, depth = 0): string {
  if (!(error instanceof Error)) return messageOf(error);
  const cause =
    error.cause !== undefined && depth < MAX_CAUSES ? `\nCaused by: ${stackOf(error.cause, depth + 1)}` : '';
  const fromProject = (error.stack ?? error.message).replaceAll('file://', '').replaceAll(process.cwd() + path.sep, '');
  return `${fromProject}${cause}`;
}

/** A database's own words may quote SQL and values, so a team gets them only as a refusal. */
function messageForTeam(error: unknown): string {
  const ofDatabase =
    error instanceof pg.DatabaseError || (error instanceof Error && /^(Prisma|DriverAdapter)/.test(error.name));
  return asRefusal(error)?.message ?? (ofDatabase ? 'A database query failed.' : messageOf(error));
}

/** Anything can be thrown, even a value that cannot be turned into text. */
export function describeFailure(error: unknown): Ending & { message: string } {
  try {
    const [message, stack] = [
      storable(messageForTeam(error), MAX_MESSAGE_CHARS),
      storable(stackOf(error), MAX_STACK_CHARS),
    ];
    return {
      outcome: 'failed',
      message: message || 'The job failed.',
      stack,
      final: error instanceof PermanentFailure,
      refused: error instanceof JobRefusal,
      error,
    };
  } catch {
    return { outcome: 'failed', message: 'The job failed.', error };
  }
}
