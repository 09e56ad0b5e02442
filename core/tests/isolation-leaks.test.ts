import { describe, expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';
import { asSystem, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { transaction } from '@/lib/core/transaction';
import { assertRolesAreBound } from '@/lib/database/roles';
import pg from 'pg';

// One connection, so that whatever one caller leaves on it reaches the next.
const app = useApp({ DATABASE_POOL_SIZE: '1' });

async function tenant() {
  const { actor, team } = await app.client.as('owner');
  const { id } = await Factory.create('clients.contact', { teamId: team.id });
  return { actor, id, where: { teamId_id: { teamId: team.id, id } } };
}

describe("Prisma's own habits", () => {
  it('does not merge the findUnique calls of two teams', async () => {
    const [a, b] = [await tenant(), await tenant()];
    const found = await Promise.all(
      [a, b, a].map(({ actor }) => runAs(actor, () => db.clientsContact.findUnique({ where: a.where }))),
    );
    expect(found.map((row) => row?.id)).toEqual([a.id, undefined, a.id]);
  });

  it('runs a lazy query as the actor that it was handed to', async () => {
    const [a, b] = [await tenant(), await tenant()];
    expect(await runAs(b.actor, () => runAs(a.actor, () => db.clientsContact.findMany()))).toMatchObject([
      { id: a.id },
    ]);
  });

  it('refuses an undefined filter, which would mean every row', async () => {
    const a = await tenant();
    await expect(runAs(a.actor, () => db.clientsContact.deleteMany({ where: { id: undefined } }))).rejects.toThrow(
      /undefined/,
    );
  });

  it('fills in the team, and keeps a nested write in it', async () => {
    const a = await tenant();
    const company = await runAs(a.actor, () =>
      db.clientsCompany.create({
        data: { name: 'Nested', clientsContact_company: { create: { name: 'Child' } } },
        include: { clientsContact_company: true },
      }),
    );
    expect(company).toMatchObject({ teamId: a.actor.teamId, clientsContact_company: [{ teamId: a.actor.teamId }] });
  });
});

describe('a connection', () => {
  it('carries no identity on to its next user, even after a failure', async () => {
    const a = await tenant();
    await expect(
      runAs(a.actor, () => asSystem('a test', () => transaction(() => db.$queryRaw`SELECT 1 / 0`))),
    ).rejects.toThrow(/division/);
    await runAs(a.actor, () => db.$queryRaw`SELECT set_config('nexus.team_id', ${a.actor.teamId}, false)`);
    expect(await db.clientsContact.count()).toBe(0);
  });

  it('refuses SQL that would change its session', async () => {
    for (const text of ['RESET ROLE', 'set role nexus', 'BEGIN'])
      await expect(db.$executeRawUnsafe(text)).rejects.toThrow(/may not change the session/);
  });
});

describe('asSystem', () => {
  it("crosses teams inside the caller's transaction, and only for its own work", async () => {
    const [a, b] = [await tenant(), await tenant()];
    const work = transaction(async () => {
      await asSystem('a test', () => db.clientsContact.update({ where: b.where, data: { score: 9 } }));
      expect(await db.clientsContact.count()).toBe(0);
      expect(await runAs(a.actor, () => db.clientsContact.count())).toBe(1);
      throw new Error('Undo it');
    });
    await expect(work).rejects.toThrow('Undo it');
    expect(await app.sql('SELECT score FROM "ClientsContact" WHERE id = $1', [b.id])).toEqual([{ score: 0 }]);
  });

  it('is the only way to a system model', async () => {
    const { actor } = await app.client.as('operator');
    expect(await runAs(actor, () => db.userSession.count())).toBe(0);
    expect(await asSystem('a test', () => db.userSession.count())).toBeGreaterThan(0);
    await expect(asSystem('a test', () => db.$queryRaw`SELECT * FROM nexus.secret`)).rejects.toThrow(
      /permission denied/,
    );
  });
});

it.each([
  ['ALTER TABLE "ClientsDeal" DISABLE ROW LEVEL SECURITY', /ClientsDeal.* turned off/],
  ['ALTER TABLE "ClientsDeal" OWNER TO nexus_app', /owner of "ClientsDeal"/],
  ['ALTER ROLE nexus_app BYPASSRLS', /BYPASSRLS/],
])('refuses to start after %s', async (change, message) => {
  const owner = new pg.Client(app.databaseUrl);
  await owner.connect();
  await owner.query(`BEGIN; ${change}`);
  await expect(
    assertRolesAreBound(owner, { app: 'nexus_app', system: 'nexus_system' }).finally(() => owner.end()),
  ).rejects.toThrow(message);
});
