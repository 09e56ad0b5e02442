import { messageOf } from '@/lib/core/setup-error';
import { HookSystem } from '@/lib/modules/hooks';
import { whileLoading } from '@/lib/modules/loading-module';
import type { Processor } from '../catalog.js';
import { insertRows, rowFor } from './enqueue.js';

/** Queues a job for each event that the processor names in `on`, in the event's own transaction. */
export function listenDurably(processor: Processor): Promise<void> {
  const { jobType, module, on } = processor;
  return whileLoading(module, () => {
    for (const event of on) {
      HookSystem.beforeCommit(event, async (occurrences) => {
        const making = occurrences.map(({ payload, operation }) => rowFor(processor, { payload }, operation, event));
        // The caller did nothing wrong, so this must not reach them as a 400.
        const rows = await Promise.all(making).catch((cause: unknown) => {
          throw new Error(`${jobType} does not accept this event: ${messageOf(cause)}`);
        });
        await insertRows(jobType, rows);
      });
    }
  });
}
