import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { expect, it, onTestFinished } from 'vitest';
import { Factory, useApp } from '@tests/kit';

const app = useApp();

async function connect({ headers }) {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(new StreamableHTTPClientTransport(new URL(`${app.url}/api/mcp`), { requestInit: { headers } }));
  onTestFinished(() => client.close());
  return {
    names: async () => (await client.listTools()).tools.map(({ name }) => name),
    call: async (name, input = {}) => (await client.callTool({ name, arguments: input })).structuredContent,
  };
}

it('creates, lists and acts as the key, through the ordinary routes', async () => {
  const key = await app.client.asKey('admin');
  const { call } = await connect(key);
  const { data: contact } = await call('clients_contact_create', { name: 'Ada', score: 70 });
  await call('clients_contact_create', { name: 'Bob' });
  expect((await call('clients_contact_list', { where: { score: { gte: 50 } } })).data).toEqual([contact]);
  const { data: deal } = await call('clients_deal_create', { title: 'A', amount: '1.10', contactId: contact.id });
  expect((await call('clients_win_deal', { id: deal.id })).data.won).toBe(true);
  expect((await call('clients_contact_create', { name: 'C', score: 101 })).error.fields).toHaveProperty('score');
  expect((await key.get(`/api/clients/contacts/${contact.id}/history`)).body.data.at(-1).actor.id).toBe(key.key.id);
});

it('filters through relations, summarises, and makes several calls at once', async () => {
  const { call } = await connect(await app.client.asKey('member'));
  const id = crypto.randomUUID();
  const requests = [
    { method: 'POST', path: '/api/clients/companies', body: { id, name: 'Acme' } },
    ...[{ name: 'Ada', companyId: id }, { name: 'Bob' }].map((body) => ({
      method: 'POST',
      path: '/api/clients/contacts',
      body,
    })),
  ];
  expect((await call('core_batch', { requests })).data).toHaveLength(3);
  const where = { OR: [{ company: { name: 'Acme' } }, { name: 'Eve' }] };
  expect((await call('clients_contact_list', { where, select: ['company.name'] })).data).toMatchObject([
    { company: { name: 'Acme' } },
  ]);
  expect((await call('clients_contact_summary', { where, groupBy: ['company.name'] })).data).toEqual([
    { 'company.name': 'Acme', count: 1 },
  ]);
});

it('cannot reach another team', async () => {
  const theirs = await Factory.create('clients.contact');
  const key = await app.client.asKey('owner');
  const { call } = await connect(key);
  expect((await call('clients_contact_list')).data).toEqual([]);
  for (const verb of ['get', 'update', 'delete'])
    expect((await call(`clients_contact_${verb}`, { id: theirs.id })).error.code).toBe('not_found');
  await expect(connect(key.with({ 'x-team': theirs.teamId }))).rejects.toThrow('not a member');
});

it('offers what the role reaches, and no more', async () => {
  const { names, call } = await connect(await app.client.asKey('viewer'));
  expect((await names()).filter((name) => name.startsWith('clients_')).sort()).toEqual([
    'clients_company_get',
    'clients_company_list',
    'clients_company_summary',
    'clients_contact_get',
    'clients_contact_list',
    'clients_contact_summary',
  ]);
  await expect(call('clients_contact_create', { name: 'Ada' })).rejects.toThrow('no tool');
  await expect(connect(app.client)).rejects.toThrow('Sign in');
});

it('offers what the product serves', async () => {
  const key = await app.client.asKey('owner');
  const { body } = await key
    .with({ host: 'meadow.localhost', accept: 'application/json, text/event-stream' })
    .post('/api/mcp', { jsonrpc: '2.0', id: 1, method: 'tools/list' });
  const names = body.result.tools.map(({ name }) => name).join();
  expect(names).toContain('team_list_members');
  expect(names).not.toContain('clients_');
});
