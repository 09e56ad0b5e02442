import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { emptyDatabase } from '@tests/kit/database';
import { PLATFORM, tempFolder, writeFiles } from '@tests/kit/files';
import { newTenant } from '@tests/kit/http-client';
import { nexus } from '@tests/kit/processes';
import { catalogueOf } from '@tests/support/catalogue';
import { npmStart, shell } from '@tests/support/commands';
import { copyPlatform } from '@tests/support/projects';
import { STOCK } from '@tests/support/trial';

it.runIf(STOCK.samples.every((name) => existsSync(`${PLATFORM}/modules/${name}`)))(
  'starts a clone from which one sample is deleted, and then all, and restores a backup from before',
  { timeout: 900_000 },
  async () => {
    const root = copyPlatform(tempFolder());
    const env = { DATABASE_URL: await emptyDatabase() };
    await (await npmStart(root, env, '--demo')).stop();
    await shell(root, 'npm run backup -- before.zip', env);
    const unname = (theme, name) => ({
      [`${theme}/module.config.mjs`]: readFileSync(`${root}/modules/${theme}/module.config.mjs`, 'utf8').replace(
        name,
        '',
      ),
    });

    for (const [edits, gone, tables] of [
      [
        { ...unname('teamseed', ", 'notes'"), ...unname('arcnexus', ", 'federation'") },
        ['notes', 'federation'],
        /Note|\bnotes_|Federation|sharedInbox/,
      ],
      [unname('nexus-base', "'crm', "), ['crm', 'tasks', 'teamseed', 'social', 'arcnexus'], /Crm|Task|Social|social_/],
    ] as [object, string[], RegExp][]) {
      writeFiles(`${root}/modules`, { ...edits, ...Object.fromEntries(gone.map((name) => [name, null])) });
      expect(await nexus(root, ['generate']).ended).toMatchObject({
        code: 1,
        output: expect.stringContaining('--allow-drop'),
      });
      await shell(root, 'npm run generate -- --allow-drop && npm run check -- architecture');
      // What a merge leaves of a later migration for a module that is gone.
      writeFiles(root, { [`modules/${gone[0]}/migrations/29990101000000_later.sql`]: 'ALTER TABLE "Gone" ADD a int;' });

      const server = await npmStart(root, env);
      expect((await (await newTenant(server.url)).user.get('/api/user/account')).status).toBe(200);
      await server.stop();
      const restored = { DATABASE_URL: await emptyDatabase(), NEXUS_DATA_DIR: tempFolder() };
      await shell(root, 'npm run restore -- before.zip', restored);
      const shape = await catalogueOf(env.DATABASE_URL);
      expect(shape.filter((line) => tables.test(line))).toEqual([]);
      expect(await catalogueOf(restored.DATABASE_URL)).toEqual(shape);
    }
  },
);
