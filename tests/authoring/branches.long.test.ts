import { execFileSync } from 'node:child_process';
import { expect, it, onTestFinished } from 'vitest';
import { copyProject, keepBaseAlone, tempFolder, writeFiles } from '../kit/files.js';
import { emptyDatabase } from '@tests/kit/database';
import { newTenant } from '@tests/kit/http-client';
import { nexus, startServer } from '@tests/kit/processes';

it(
  'merges two branches that each add a module, and starts on a database that had only the later one',
  { timeout: 600_000 },
  async () => {
    const root = keepBaseAlone(copyProject(tempFolder()));
    const env = { DATABASE_URL: await emptyDatabase() };
    const git = (...args) =>
      execFileSync(
        'git',
        ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', ...args],
        { cwd: root, stdio: 'pipe' },
      );
    const generate = async (...args) =>
      expect(await nexus(root, ['generate', ...args]).ended).toMatchObject({ code: 0 });
    const commit = () => [git('add', '--all', '--', '.', ':!node_modules'), git('commit', '-m', 'Work')];
    git('init', '-b', 'main');
    commit();

    for (const name of ['early', 'late']) {
      git('switch', '-c', name, 'main');
      writeFiles(`${root}/modules/${name}`, {
        'module.config.mjs': "export default { requires: ['crm'] };",
        'models.yaml': `models: { Project: { fields: { name: string } } }\nextend: { crm.Contact: { fields: { ${name}: { type: int, default: 1 } } } }`,
        'api.yaml': 'resources: [Project]',
      });
      await generate();
      commit();
    }

    const before = await startServer(root, env);
    onTestFinished(() => before.stop());
    const tenant = await newTenant(before.url);
    for (const path of ['late/projects', 'crm/contacts'])
      expect((await tenant.at(before.url).post(`/api/${path}`, { name: 'Kept' })).status).toBe(201);
    await before.stop();

    git('merge', '--no-edit', 'early');
    await generate('--check');
    const after = await startServer(root, env);
    onTestFinished(() => after.stop());
    const client = tenant.at(after.url);
    expect((await client.get('/api/late/projects')).body.data).toMatchObject([{ name: 'Kept' }]);
    expect((await client.get('/api/crm/contacts')).body.data).toMatchObject([{ name: 'Kept', early: 1, late: 1 }]);
    expect((await client.post('/api/early/projects', { name: 'New' })).status).toBe(201);
    expect(String(git('status', '--porcelain', '--', '.', ':!node_modules'))).toBe('');
  },
);
