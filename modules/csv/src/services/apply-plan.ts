import { asRefusal } from '@/lib/server';
import { db } from '@/lib/core/db';
import type { ApiError } from '@/lib/core/errors';
import { chunks, type ModelDescription } from '@/lib/models/description';
import { BATCH, createRows, updateRow } from '@/lib/models';
import type { Column } from '../domain/columns.js';
import { refusalOf, type Problem } from '../domain/problems.js';
import { problemsOf, type Plan, type Write } from './plan-writes.js';

/** Gives the refusal of `work`, with its writes undone and the transaction still usable. */
async function tryOut(work: () => Promise<unknown>): Promise<ApiError | undefined> {
  await db.$executeRaw`SAVEPOINT import`;
  try {
    await work();
    return undefined;
  } catch (error) {
    const refusal = asRefusal(error);
    if (!refusal || refusal.code === 'unavailable') throw error;
    await db.$executeRaw`ROLLBACK TO import`;
    return refusal;
  }
}

/** Writes through the hooks, in the current transaction. It throws at the first batch that is refused. */
export async function applyPlan(
  model: ModelDescription,
  columns: Column[],
  { creates, updates }: Pick<Plan, 'creates' | 'updates'>,
): Promise<void> {
  const create = (writes: Write[]): Promise<unknown> =>
    createRows(
      model,
      writes.map(({ data }) => data),
    );
  const update = async (writes: Write[]): Promise<void> => {
    for (const { id, data } of writes) await updateRow(model, id, data);
  };
  for (const [write, all] of [
    [create, creates],
    [update, updates],
  ] as const) {
    for (const batch of chunks(all, BATCH)) {
      const refusal = await tryOut(() => write(batch));
      if (refusal) {
        // The database and the hooks do not say which row it was, so each is tried by itself.
        const problems: Problem[] = [];
        for (const one of batch) {
          const own = await tryOut(() => write([one]));
          if (own) problems.push(...problemsOf(own, one.line, model, columns));
        }
        throw problems.length > 0 ? refusalOf(problems) : refusal;
      }
      await db.$executeRaw`RELEASE import`;
    }
  }
}
