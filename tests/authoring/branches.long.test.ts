import { expect, it, onTestFinished } from 'vitest';
import { writeFiles } from '@tests/kit/files';
import { emptyDatabase } from '@tests/kit/database';
import { newTenant } from '@tests/kit/http-client';
import { nexus, startServer } from '@tests/kit/processes';
import { commitAll, git as gitIn, installedProject } from '@tests/support/projects';

it(
  'merges two branches that each add a module, and starts on a database that had only the later one',
  { timeout: 600_000 },
  async () => {
    const root = installedProject();
    const env = { DATABASE_URL: await emptyDatabase() };
    const git = (...args) => gitIn(root, ...args);
    const generate = async (...args) =>
      expect(await nexus(root, ['generate', ...args]).ended).toMatchObject({ code: 0 });
    await generate();
    git('init', '-b', 'main');
    commitAll(root);

    for (const name of ['early', 'late']) {
      git('switch', '-c', name, 'main');
      writeFiles(`${root}/modules/${name}`, {
        'module.config.mjs': "export default { requires: ['starter'] };",
        'models.yaml': `models: { Project: { fields: { name: string } } }\nextend: { starter.Idea: { fields: { ${name}: { type: int, default: 1 } } } }`,
        'api.yaml': 'resources: [Project]',
      });
      await generate();
      commitAll(root);
    }

    const before = await startServer(root, env);
    onTestFinished(() => before.stop());
    const tenant = await newTenant(before.url);
    for (const path of ['late/projects', 'starter/ideas'])
      expect((await tenant.at(before.url).post(`/api/${path}`, { name: 'Kept' })).status).toBe(201);
    await before.stop();

    git('merge', '--no-edit', 'early');
    await generate('--check');
    const after = await startServer(root, env);
    onTestFinished(() => after.stop());
    const client = tenant.at(after.url);
    expect((await client.get('/api/late/projects')).body.data).toMatchObject([{ name: 'Kept' }]);
    expect((await client.get('/api/starter/ideas')).body.data).toMatchObject([{ name: 'Kept', early: 1, late: 1 }]);
    expect((await client.post('/api/early/projects', { name: 'New' })).status).toBe(201);
    expect(git('status', '--porcelain')).toBe('');
  },
);
