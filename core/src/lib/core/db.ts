import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClient, type Prisma } from '@generated/prisma/client';
import { deferStatement, runStatement } from './sql/run-statement.js';
import { atomicUpsert } from './sql/atomic-upsert.js';
import { ScopedPool } from './sql/scoped-pool.js';
import { transaction } from './transaction.js';

export { Prisma } from '@generated/prisma/client';
export { pingDatabase } from './sql/ping.js';
export { deferStatement, runStatement };

type Work = ((tx: PrismaClient) => Promise<unknown>) | PromiseLike<unknown>[];

interface PrismaInternals {
  _requestHandler: { dataloader: { options: { batchBy: () => undefined } } };
}

const client = new PrismaClient({ adapter: new PrismaPg(new ScopedPool()), errorFormat: 'minimal' });

// Prisma merges the findUnique calls of one tick and runs them all as the first caller, which would hand one
// team another's row. It has no setting for this; core/tests/isolation-leaks.test.ts guards the line.
(client as unknown as PrismaInternals)._requestHandler.dataloader.options.batchBy = () => undefined;

function joinTransaction(
  work: Work,
  options?: { isolationLevel?: Prisma.TransactionIsolationLevel },
): Promise<unknown> {
  return transaction(async () => {
    const level = options?.isolationLevel?.replace(/(?<=[a-z])(?=[A-Z])/, ' ');
    if (level) await runStatement({ text: `SET TRANSACTION ISOLATION LEVEL ${level}` });
    if (typeof work === 'function') return work(db);
    const results: unknown[] = [];
    for (const step of work) results.push(await step);
    return results;
  });
}

/**
 * Prisma, bound to the current actor and transaction. It sees what row-level security lets that actor see, and
 * nothing when there is none. A write through it fires no hooks; the model's service does.
 */
export const db = Object.assign(client, { $transaction: joinTransaction }).$extends({
  query: { $allModels: { upsert: atomicUpsert } },
}) as unknown as PrismaClient;
