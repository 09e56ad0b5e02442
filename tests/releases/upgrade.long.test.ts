import { globSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { emptyDatabase } from '@tests/kit/database';
import { PLATFORM, tempFolder, writeFiles } from '@tests/kit/files';
import { HttpClient, newTenant } from '@tests/kit/http-client';
import { launch } from '@tests/kit/processes';
import { catalogueOf } from '@tests/support/catalogue';
import { npmStart, shell } from '@tests/support/commands';
import { asNpx, commitAll, copyPlatform, git, pack } from '@tests/support/projects';

const page = (word) => ({
  'ui.yaml': 'pages: [{ path: /plans, component: plans.astro }]',
  'src/plans.astro': `<p>${word} plans</p>`,
});
const contacts = (fields) => `models:\n  Contact:\n    fields: { ${fields} }\n`;

it(
  'makes a blank project from a git URL, and upgrades it across a change to a model that it extends',
  { timeout: 1_500_000 },
  async () => {
    // The platform, with one sample of this test's own.
    const platform = copyPlatform(tempFolder());
    const stock = JSON.parse(readFileSync(path.join(PLATFORM, 'modules/stock.json'), 'utf8'));
    writeFiles(path.join(platform, 'modules'), {
      'stock.json': JSON.stringify({
        modules: [...stock.modules, 'plans', 'shop'],
        samples: [...stock.samples, 'people'],
      }),
      'people/module.config.mjs': 'export default {};',
      'people/models.yaml': contacts('name: string'),
      'people/api.yaml': 'resources: [Contact]',
    });
    await shell(platform, 'npm run generate');
    git(platform, 'init');
    commitAll(platform);
    const url = `git+file://${platform}#${git(platform, 'rev-parse', 'HEAD').trim()}`;

    const above = tempFolder();
    await shell(above, `${asNpx(above, url, pack(platform))} init "My App" --blank`);
    const root = path.join(above, 'My App');
    expect(JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'))).toMatchObject({
      name: 'my-app',
      dependencies: { nexus: url },
    });
    const env = { DATABASE_URL: await emptyDatabase() };
    await shell(root, 'npm run nexus -- add people && npm run nexus -- eject guards');
    writeFiles(path.join(root, 'modules/shop'), {
      'module.config.mjs': "export default { requires: ['people'] };",
      'models.yaml': 'extend: { people.Contact: { fields: { tier: { type: int, default: 1 } } } }',
      ...page('Our'),
    });
    const before = await npmStart(root, env);
    const tenant = await newTenant(before.url);
    expect((await tenant.at(before.url).post('/api/people/contacts', { name: 'Ada', tier: 3 })).status).toBe(201);
    expect((await tenant.at(before.url).post('/api/starter/ideas', { name: 'Grow' })).status).toBe(201);
    await before.stop();
    expect((await catalogueOf(env.DATABASE_URL)).join()).not.toMatch(/Crm|Task|Note\b|Social/);
    commitAll(root);

    // The next release also takes the name of the project's module, and the path of its page.
    const renamed = 'fullName: { type: string, renamedFrom: name }, age: { type: int, default: 40 }';
    writeFiles(path.join(platform, 'modules/plans'), {
      'module.config.mjs': "export default { type: 'integration' };",
      ...page('Stock'),
    });
    writeFiles(path.join(platform, 'modules'), {
      'shop/module.config.mjs': 'export default {};',
      'people/models.yaml': contacts(renamed),
      'guards/notes.txt': 'Changed',
    });
    await shell(platform, 'npm run generate');
    const next = pack(platform);
    writeFiles(platform, {
      'modules/people/migrations/29990101000000_clash.sql': 'ALTER TABLE "PeopleContact" ADD tier text;',
    });

    for (const [source, reason] of [
      [path.join(root, 'README.md'), /tar .* failed/],
      [pack(platform), /clash.sql would fail: column "tier" .* already exists/],
    ]) {
      const failed = await launch(root, ['npm', 'run', 'nexus', '--', 'upgrade', source]).ended;
      expect(failed).toMatchObject({ code: 1, output: expect.stringMatching(reason) });
      expect([git(root, 'status', '--porcelain'), readdirSync(above).sort()]).toEqual(['', ['My App', 'npx']]);
      expect(globSync('node_modules/nexus/modules/people/migrations/*', { cwd: root })).toHaveLength(1);
    }

    const report = await shell(root, `npm run nexus -- upgrade ${next}`);
    expect(report).toMatch(
      /runs these migrations:\n {2}\S+people\/migrations\/\d+_alter_people_contact.sql\n\n.*guards has changed upstream[^]*shop too/,
    );
    for (const database of [{ DATABASE_URL: await emptyDatabase() }, env]) {
      const after = await npmStart(root, database);
      if (database === env) {
        expect((await tenant.at(after.url).get('/api/people/contacts')).body.data).toMatchObject([
          { fullName: 'Ada', age: 40, tier: 3 },
        ]);
        const { text } = await new HttpClient(after.url, { cookie: tenant.user.headers.cookie }).get(
          `/t/${tenant.team.slug}/plans`,
        );
        expect(text).toContain('Our plans');
      }
      await after.stop();
    }
  },
);
