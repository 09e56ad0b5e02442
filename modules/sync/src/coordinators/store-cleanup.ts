import { Dexie } from 'dexie';
import { Connection, NexicalClient } from '@/lib/api';
import { Database } from '../store/database.js';
import { storedCopies, type StoredCopy } from '../store/names.js';
import { push } from '../store/push.js';
import { Replica } from '../store/replica.js';

/** What would be lost with this copy. With `sending`, it first tries to send it. */
export async function unsentIn({ name, user, owner }: StoredCopy, sending: boolean): Promise<number> {
  const replica = new Replica(new Database(name), {});
  const { outbox, problems } = replica.database;
  try {
    const connection = new Connection({ team: owner === user ? undefined : owner, retries: 0 });
    if (sending) await push(replica, { connection, user, scope: 'team' }).catch(() => undefined);
    return (await outbox.filter(({ state }) => state !== 'answered').count()) + (await problems.count());
  } finally {
    replica.close();
  }
}

/** A suspended team is still listed, so its unsent writes stay. */
export async function clearTeamsLeft(user: string): Promise<void> {
  const client = new NexicalClient({ retries: 0 });
  // The cookie may be someone else's by now, whose teams say nothing of this person's.
  if ((await client.user.getAccount()).id !== user) return;
  const teams = new Set([user]);
  for await (const { data } of client.team.team.pages({ select: ['id'], take: 500 }))
    for (const { id } of data) teams.add(id);
  for (const copy of await storedCopies())
    if (copy.user === user && !teams.has(copy.owner)) await Dexie.delete(copy.name);
}

/** Sees to the copies that this page does not open: those of other teams, and of whoever was signed in before. */
export async function tidyUp(user: string, others: StoredCopy[]): Promise<void> {
  for (const copy of others) {
    const unsent = await unsentIn(copy, copy.user === user);
    if (copy.user !== user && unsent === 0) await Dexie.delete(copy.name);
  }
  if (others.some((copy) => copy.user === user)) await clearTeamsLeft(user);
}
