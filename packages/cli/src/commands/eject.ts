import { cpSync, existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { generate } from '@nexus/generator';
import { platformOf } from '@/lib/core/layout.mjs';
import { SetupError } from '@/lib/core/setup-error';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { readChoices, SNAPSHOTS } from '@/lib/modules/stock';
import type { Invocation } from '../main.js';
import { moduleDigest } from '../project/digests.js';
import { refuseInClone, withChoices } from '../project/manifest.js';
import { assertStock } from '../project/stock-modules.js';

export async function run({ root, args: [name = ''] }: Invocation): Promise<void> {
  refuseInClone(root, 'Every module in modules/ is yours to change.');
  const [platform, folder] = [platformOf(root), `modules/${name}`];
  if (existsSync(path.join(root, folder))) throw new SetupError(`${folder} is there already.`);
  assertStock(root, [name]);
  if (!(await ModuleDiscovery.discover(root)).some((module) => module.name === name))
    throw new SetupError(`The project does not have \`${name}\`. First run: npm run nexus -- add ${name}`);

  const parts = [folder, `${SNAPSHOTS}/${name}.json`].filter((part) => existsSync(path.join(platform, part)));
  const ejected = { ...readChoices(root).ejected, [name]: moduleDigest(path.join(platform, folder)) };
  const filter = (file: string): boolean => file !== path.join(platform, folder, 'tests');
  await withChoices(root, { ejected }, async () => {
    for (const part of parts) cpSync(path.join(platform, part), path.join(root, part), { recursive: true, filter });
    await generate(root).catch((error: unknown) => {
      for (const part of parts) rmSync(path.join(root, part), { recursive: true });
      throw error;
    });
  });
  console.log(
    `${folder} is yours now, and replaces the stock module. An upgrade leaves it alone, and says when the stock one has changed.`,
  );
}
