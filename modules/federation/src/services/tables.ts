import { hash } from 'node:crypto';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';

export const DAY_MS = 86_400_000;

export const own = <T>(work: () => PromiseLike<T>): Promise<T> =>
  asSystem('federation keeps its own books, for the whole server', work);

export async function lock(name: string): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`federation ${name}`}, 0))`;
}

/** Receipts are kept by actor, so that none can use up another's ids. */
const digestOf = (actorId: string, uri: string): string => hash('sha256', `${actorId} ${uri}`, 'base64url');

/** False if there was one already. */
export async function addReceipt(actorId: string, uri: string, days: number): Promise<boolean> {
  const data = { digest: digestOf(actorId, uri), expiresAt: new Date(clock.now().getTime() + days * DAY_MS) };
  return (await own(() => db.federationReceipt.createMany({ data, skipDuplicates: true }))).count > 0;
}

export async function hasReceipt(actorId: string, uri: string): Promise<boolean> {
  return (await own(() => db.federationReceipt.count({ where: { digest: digestOf(actorId, uri) } }))) > 0;
}
