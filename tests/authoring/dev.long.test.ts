import { readdirSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { writeFiles } from '@tests/kit/files';
import { newTenant } from '@tests/kit/http-client';
import { startServer } from '@tests/kit/processes';
import { shell } from '@tests/support/commands';
import { installedProject } from '@tests/support/projects';

it(
  'takes in a new module, a wrong manifest, a failed migration, a rename, a hook and a job while it runs',
  { timeout: 600_000 },
  async () => {
    const root = installedProject();
    const server = await startServer(root, { NEXUS_DATA_DIR: '', AGENTS: 'on' }, ['dev']);
    onTestFinished(() => server.stop());
    const tenant = await newTenant(server.url);
    const client = tenant.at(server.url);
    const save = (files) => writeFiles(`${root}/modules/plants`, files);
    const soon = (read) => expect.poll(read, { timeout: 90_000, interval: 300 });
    const rows = async () => (await client.get('/api/plants/plants')).body?.data;

    save({
      'models.yaml': 'models: { Plant: { fields: { name: string } } }',
      'api.yaml': 'resources: [Plant]',
      'ui.yaml': 'pages: [{ path: /plants, model: Plant }]',
      'module.config.mjs': 'export default {};',
    });
    await soon(rows).toEqual([]);
    await client.post('/api/plants/plants', { name: 'Fern' });

    save({ 'models.yaml': 'models: { Plant: { fields: { name: strng } } }' });
    await server.printed(/Did you mean `string`/);
    expect(await rows()).toMatchObject([{ name: 'Fern' }]);

    save({ 'models.yaml': 'models: { Plant: { policy: { read: nonsense }, fields: { name: string } } }' });
    await server.printed(/failed, and was taken back: column "nonsense" does not exist/);
    expect((await client.get('/api/status')).status).toBe(503);

    save({ 'models.yaml': 'models: { Plant: { fields: { title: { type: string, renamedFrom: name } } } }' });
    await soon(rows).toMatchObject([{ title: 'Fern' }]);

    const hook = "HookSystem.addFilter('plants.plant.read', (row) => ({ ...row, title: row.title + '!' }))";
    save({
      'src/hooks/shout.ts': `import { HookSystem } from '@/lib/modules/hooks';\nexport function init() { ${hook}; }`,
    });
    await soon(rows).toMatchObject([{ title: 'Fern!' }]);

    // The job runs under tsx, with the same hooks.
    save({
      'src/agent/list.ts': `import { z } from 'zod';
import { JobProcessor } from '@nexus/agent';
export class ListProcessor extends JobProcessor<unknown> {
  static jobType = 'plants.list';
  static role = 'member';
  schema = z.unknown();
  process = async (_, { api }) => (await api.plants.plant.list()).data[0].title;
}`,
    });
    await soon(async () => (await client.post('/api/orchestrator/jobs', { type: 'plants.list' })).status).toBe(201);
    const [{ id }] = (await client.get('/api/orchestrator/jobs')).body.data;
    await soon(async () => (await client.get(`/api/orchestrator/jobs/${id}`)).body.data?.result).toBe('Fern!');

    // Another command generates at the same time, or first.
    await shell(root, 'npm run generate -- module pots && npm run nexus -- add crm');
    for (const path of ['pots/pots', 'crm/companies'])
      await soon(async () => (await client.post(`/api/${path}`, { name: 'New' })).status).toBe(201);
    expect(readdirSync(`${root}/modules/pots/migrations`)).toHaveLength(1);
    await shell(root, 'npm run nexus -- eject crm');
    writeFiles(`${root}/modules/crm`, { 'api.yaml': 'resources: [Contact, Deal]', 'ui.yaml': '' });
    await soon(async () => (await client.get('/api/crm/companies')).status).toBe(404);

    // Pages share the app's hooks and database, and none of its data is served as a file.
    expect((await tenant.user.get(`/t/${tenant.team.slug}/plants`)).text).toContain('>Fern!<');
    expect((await tenant.user.get(`/t/${tenant.team.slug}/plants/${crypto.randomUUID()}`)).status).toBe(404);
    for (const path of ['/.nexus/postgres/password', `/@fs${root}/.nexus/postgres/password`])
      expect((await client.get(path)).status).toBeGreaterThanOrEqual(400);
  },
);
