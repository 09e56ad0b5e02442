import { randomUUID } from 'node:crypto';
import { runOperation } from '@/lib/core/context';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import { transaction } from '@/lib/core/transaction';
import type { Processor } from '../catalog.js';
import { query, queue } from './boss.js';
import { checkPayload, insertRows, rowFor } from './enqueue.js';

// pg-boss reads the expressions. Its own scheduler is not used: it forwards a tick in two steps, so a crash between
// them repeats the tick. Here a tick and its job are one transaction.

function nextRun(cron: string, timeZone: string, from: Date): Date | null {
  return queue().boss.previewSchedule(cron, { tz: timeZone, from, count: 1 })[0] ?? null;
}

/** Stores a processor's schedule. One that is unchanged keeps its next run, so a tick missed while down still fires. */
export async function storeSchedule(processor: Processor): Promise<void> {
  const { jobType, schedule, file } = processor;
  let next: Date | null = null;
  try {
    if (schedule) {
      next = nextRun(schedule.cron, schedule.timeZone, new Date());
      await checkPayload(processor, schedule.payload);
    }
  } catch (error) {
    throw new SetupError(`${file}: \`schedule\`: ${messageOf(error)}`);
  }
  await query(
    `UPDATE nexus.agent SET cron = $2, time_zone = $3, next_run_at = $4
     WHERE name = $1 AND (cron, time_zone) IS DISTINCT FROM ($2, $3)`,
    [jobType, schedule?.cron, schedule?.timeZone, next],
  );
}

/** Queues the job of a schedule that is due, unless the one before is still pending or running. */
export function fireSchedule(processor: Processor): Promise<void> {
  const { jobType, schedule } = processor;
  const operation = { correlationId: randomUUID(), intent: `schedule ${jobType}`, actor: null, product: null };
  return runOperation(operation, () =>
    transaction(async () => {
      const [due] = await query<{ cron: string; zone: string; now: Date }>(
        'SELECT cron, time_zone AS zone, now() FROM nexus.agent WHERE name = $1 AND next_run_at <= now() FOR UPDATE SKIP LOCKED',
        [jobType],
      );
      if (!due) return;
      await query('UPDATE nexus.agent SET next_run_at = $2 WHERE name = $1', [
        jobType,
        nextRun(due.cron, due.zone, due.now),
      ]);
      await insertRows(jobType, [await rowFor(processor, { payload: schedule?.payload, key: 'schedule' }, operation)]);
    }),
  );
}
