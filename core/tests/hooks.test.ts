import { afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { CompanyService, ContactService } from '@modules/clients';
import { Factory, useApp } from '@tests/kit';
import { api } from '@/lib/api';
import { transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { asSystem, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { logger } from '@/lib/core/logger';
import { transaction } from '@/lib/core/transaction';
import { HookSystem, Veto } from '@/lib/modules/hooks';
import { whileLoading } from '@/lib/modules/loading-module';

const app = useApp();
const CONTACTS = '/api/clients/contacts';
let client;
let undo = [];

const keep = (...removers) => undo.push(...removers);
const named = async (name) => (await app.sql('SELECT FROM "ClientsContact" WHERE name = $1', [name])).length;

beforeAll(async () => void (client = await app.client.as('admin')));
afterEach(async () => {
  await HookSystem.settled();
  for (const remove of undo) remove();
  undo = [];
  vi.restoreAllMocks();
});

describe('filters', () => {
  it('run in order, each on the result of the last, with defaults filled in', async () => {
    keep(
      HookSystem.addFilter('clients.contact.beforeCreate', (data) => ({ ...data, name: `${data.name} ${data.stage}` })),
      HookSystem.addFilter('clients.contact.beforeCreate', () => undefined),
      HookSystem.addFilter('clients.contact.beforeCreate', (data, { actor }) => ({
        ...data,
        name: `${data.name} ${actor.role}`,
      })),
    );
    const reply = await client.post(CONTACTS, { name: 'A' });
    expect(reply.status).toBe(201);
    expect(reply.body.data.name).toBe('A lead admin');
  });

  it.each(['beforeCreate', 'beforeUpdate', 'beforeDelete', 'beforeList', 'read'])(
    'stop the operation with a veto in %s',
    async (name) => {
      const { id } = await Factory.create('clients.contact', { teamId: client.team.id, name: `Kept ${name}` });
      keep(HookSystem.addFilter(`clients.contact.${name}`, () => Promise.reject(new Veto('Not today'))));
      const reply = await {
        beforeCreate: () => client.post(CONTACTS, { name: 'Vetoed' }),
        beforeUpdate: () => client.patch(`${CONTACTS}/${id}`, { name: 'Vetoed' }),
        beforeDelete: () => client.delete(`${CONTACTS}/${id}`),
        beforeList: () => client.get(CONTACTS),
        read: () => client.patch(`${CONTACTS}/${id}`, { name: 'Vetoed' }),
      }[name]();
      expect(reply.status).toBe(400);
      expect(reply.body.error).toMatchObject({ code: 'vetoed', message: 'Not today' });
      expect([await named('Vetoed'), await named(`Kept ${name}`)]).toEqual([0, 1]);
    },
  );

  it('stop the write with a 503 when they lose the database', async () => {
    keep(
      HookSystem.addFilter('clients.contact.beforeCreate', async () => {
        await app.sql(`SELECT pg_terminate_backend($1, 5000)`, [
          (await db.$queryRaw`SELECT pg_backend_pid() AS id`)[0].id,
        ]);
        await db.clientsCompany.count();
      }),
    );
    expect((await client.post(CONTACTS, { name: 'Cut off' })).status).toBe(503);
    expect(await named('Cut off')).toBe(0);
  });

  it('stop the write with a 500 when they crash, and the log names their module', async () => {
    const logged = vi.spyOn(logger, 'error');
    await whileLoading('faulty', () =>
      keep(HookSystem.addFilter('clients.contact.beforeCreate', () => JSON.parse('{'))),
    );
    const reply = await client.post(CONTACTS, { name: 'Crashed' });
    expect(reply.status).toBe(500);
    expect(reply.body.error).toEqual({
      code: 'internal',
      message: 'Something went wrong on our side.',
      correlationId: reply.headers['x-correlation-id'],
    });
    expect(logged.mock.calls[0][0]).toMatchObject({ module: 'faulty', hook: 'clients.contact.beforeCreate' });
    expect(await named('Crashed')).toBe(0);
  });

  it('cannot smuggle in what the model refuses', async () => {
    keep(
      HookSystem.addFilter('clients.contact.beforeCreate', (data) => ({
        ...data,
        teamId: crypto.randomUUID(),
        score: 101,
      })),
    );
    const reply = await client.post(CONTACTS, { name: 'Smuggled' });
    expect(reply.status).toBe(400);
    expect(Object.keys(reply.body.error.fields).sort()).toEqual(['score', 'teamId']);
  });

  it('shape lists and rows, included ones too', async () => {
    const own = await app.client.as('admin');
    const company = await Factory.create('clients.company', { teamId: own.team.id, name: 'quiet' });
    for (const score of [1, 60])
      await Factory.create('clients.contact', { teamId: own.team.id, score, companyId: company.id });
    keep(
      HookSystem.addFilter('clients.contact.beforeList', (query) => ({
        ...query,
        where: { ...query.where, score: { gte: 50 } },
      })),
      HookSystem.addFilter('clients.company.read', (row) => ({ ...row, name: row.name.toUpperCase() })),
    );
    expect((await own.get(`${CONTACTS}?include=company`)).body.data).toMatchObject([
      { score: 60, company: { name: 'QUIET' } },
    ]);
  });

  it('do not inherit asSystem', async () => {
    await Factory.create('clients.company');
    let seen;
    keep(
      HookSystem.addFilter(
        'clients.contact.beforeCreate',
        async () => void (seen = await db.clientsCompany.findMany({ where: { teamId: { not: client.team.id } } })),
      ),
    );
    await runAs(client.actor, () => asSystem('a test', () => ContactService.create({ name: 'System' })));
    expect(seen).toEqual([]);
  });
});

describe('listeners', () => {
  it('run after the commit, as the actor, without holding up the response', async () => {
    const gate = Promise.withResolvers();
    const seen = [];
    keep(
      HookSystem.on('clients.contact.created', async ({ row }, { correlationId }) => {
        seen.push(await named(row.name), await db.clientsContact.count({ where: { id: row.id } }), correlationId);
        await gate.promise;
      }),
    );
    const reply = await client.post(CONTACTS, { name: 'Committed' });
    expect(reply.status).toBe(201);
    await expect.poll(() => seen).toEqual([1, 1, reply.headers['x-correlation-id']]);
    gate.resolve();
  });

  it('never run for a write that is rolled back', async () => {
    const listener = vi.fn();
    keep(HookSystem.on('clients.contact.created', listener));
    const result = await transact(client.actor, async () => {
      unwrap(await ContactService.create({ name: 'Rolled back' }));
      unwrap(await api.clients.company.create({ name: '' }));
    });
    await HookSystem.settled();
    expect(result.success).toBe(false);
    expect(listener).not.toHaveBeenCalled();
    expect(await named('Rolled back')).toBe(0);
  });

  it('never run when a failed step was ignored', async () => {
    const listener = vi.fn();
    keep(HookSystem.on('clients.contact.created', listener));
    const result = await transact(client.actor, async () => {
      await ContactService.create({ name: 'Half done' });
      await ContactService.update(crypto.randomUUID(), {});
    });
    await HookSystem.settled();
    expect(result).toMatchObject({ success: false, error: { code: 'not_found' } });
    expect([listener.mock.calls, await named('Half done')]).toEqual([[], 0]);
  });

  it('harm nothing when they throw or change their payload', async () => {
    const names = [];
    keep(
      HookSystem.on('clients.contact.created', ({ row }) => {
        row.name = 'Spoilt';
        throw new Error('Listener broke');
      }),
      HookSystem.on('clients.contact.created', () => Promise.reject(new Error('Later'))),
      HookSystem.on('clients.contact.created', ({ row }) => names.push(row.name)),
    );
    const reply = await client.post(CONTACTS, { name: 'Unharmed' });
    await HookSystem.settled();
    expect([reply.status, reply.body.data.name, names, await named('Unharmed')]).toEqual([
      201,
      'Unharmed',
      ['Unharmed'],
      1,
    ]);
  });

  it('are stopped when they set each other off without end', async () => {
    const { id } = await Factory.create('clients.contact', { teamId: client.team.id });
    keep(HookSystem.on('clients.contact.updated', () => ContactService.update(id, {})));
    await client.patch(`${CONTACTS}/${id}`, {});
    await HookSystem.settled();
    expect((await client.get(`${CONTACTS}/${id}`)).body.data.version).toBe(22);
  });
});

describe('the change hook', () => {
  it('sees before, after and the actor, in batches, for setNull too', async () => {
    const calls = [];
    keep(HookSystem.onChange((changes, { actor }) => calls.push({ changes, by: actor.id })));
    const company = unwrap(await CompanyService.create({ name: 'Short-lived' }, undefined, client.actor));
    unwrap(
      await ContactService.createMany(
        [1, 2].map((n) => ({ name: `Staff ${n}`, companyId: company.id })),
        client.actor,
      ),
    );
    expect((await client.delete(`/api/clients/companies/${company.id}`)).status).toBe(200);

    const made = { model: 'clients.contact', before: null, after: { version: 1 } };
    const cleared = {
      model: 'clients.contact',
      before: { companyId: company.id },
      after: { companyId: null, version: 2 },
    };
    expect(calls).toMatchObject([
      { by: client.user.id, changes: [{ model: 'clients.company', before: null, after: company }] },
      { by: client.user.id, changes: [made, made] },
      { by: client.user.id, changes: [cleared, cleared, { model: 'clients.company', before: company, after: null }] },
    ]);
  });

  it('runs inside the transaction, and undoes the write when it throws', async () => {
    let inside, outside;
    keep(
      HookSystem.onChange(async () => {
        [inside, outside] = [await db.clientsContact.count({ where: { name: 'Inside' } }), await named('Inside')];
        throw new Error('No audit, no write');
      }),
    );
    expect((await client.post(CONTACTS, { name: 'Inside' })).status).toBe(500);
    expect([inside, outside, await named('Inside')]).toEqual([1, 0, 0]);
  });

  it('does not fire for a direct write', async () => {
    const hook = vi.fn();
    keep(HookSystem.onChange(hook));
    await runAs(client.actor, () => db.clientsContact.create({ data: { name: 'Direct' } }));
    expect([hook.mock.calls, await named('Direct')]).toEqual([[], 1]);
  });
});

it('stamps rows from the injected clock', async () => {
  keep(clock.use(() => new Date('2031-05-06T07:08:09.010Z')));
  expect((await client.post(CONTACTS, { name: 'Later' })).body.data).toMatchObject({
    createdAt: '2031-05-06T07:08:09.010Z',
    updatedAt: '2031-05-06T07:08:09.010Z',
  });
});

it('tells error trackers of a bug once, with its operation, and of no refusal', async () => {
  const [client, seen] = [await app.client.as('member'), []];
  const bug = new RangeError('A bug');
  onTestFinished(HookSystem.on('platform.error', (fault, operation) => seen.push({ ...fault, ...operation })));
  onTestFinished(HookSystem.on('platform.error', () => Promise.reject(new Error('The tracker is down'))));
  onTestFinished(HookSystem.addFilter('clients.company.beforeCreate', () => Promise.reject(bug)));
  await client.post('/api/clients/companies', {});
  const { correlationId } = (await client.post('/api/clients/companies', { name: 'A' })).body.error;
  await HookSystem.settled();
  expect(seen).toMatchObject([
    { correlationId, actor: { id: client.user.id }, details: { hook: 'clients.company.beforeCreate' } },
  ]);
  expect(seen[0].error).toBe(bug);
});

it('gives listeners every event of a transaction that has more than it keeps in memory', async () => {
  const [heard, recorded] = [[], []];
  onTestFinished(HookSystem.on('test.counted', ({ n }) => heard.push(n)));
  onTestFinished(
    HookSystem.beforeCommit('test.counted', (all) => void recorded.push(...all.map(({ payload }) => payload.n))),
  );
  const numbers = Array.from({ length: 4500 }, (_, n) => n);
  await transaction(() => numbers.forEach((n) => HookSystem.dispatch('test.counted', { n })));
  await HookSystem.settled();
  expect([heard, recorded]).toEqual([numbers, numbers]);
});
