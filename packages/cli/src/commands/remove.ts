import { generate } from '@nexus/generator';
import { SetupError } from '@/lib/core/setup-error';
import { withRequirements } from '@/lib/modules/module-config';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { readChoices, readStock } from '@/lib/modules/stock';
import type { Invocation } from '../main.js';
import { refuseInClone, withChoices } from '../project/manifest.js';
import { assertStock } from '../project/stock-modules.js';

export async function run({ root, args, options }: Invocation<{ allowDrop?: boolean }>): Promise<void> {
  refuseInClone(root, "Delete the module's folder, and run: npm run generate -- --allow-drop");
  assertStock(root, args);
  const present = await ModuleDiscovery.discover(root);
  const absent = args.find((name) => !present.some((module) => module.name === name));
  if (absent) throw new SetupError(`The project does not have \`${absent}\`.`);

  const staying = present.filter(({ name }) => !args.includes(name));
  const dependants = staying.filter(({ name }) => args.some((gone) => withRequirements([name], present).has(gone)));
  if (dependants.length > 0) {
    const names = dependants.map(({ name }) => name);
    const remedy = dependants.every(({ stock }) => stock)
      ? `To remove them too, run: npm run nexus -- remove ${[...args, ...names].join(' ')}`
      : 'Take that out of `requires` first, with whatever builds on it.';
    throw new SetupError(`${args.join(', ')} is required by ${names.join(', ')}. ${remedy}`);
  }
  const theme = staying.find(({ stock, product }) => !stock && product?.modules.some((name) => args.includes(name)));
  if (theme)
    throw new SetupError(
      `${theme.folder}/module.config.mjs names it among its product's modules. Take it out there first.`,
    );

  const choices = readChoices(root);
  const changes = {
    samples: choices.samples.filter((name) => !args.includes(name)),
    without: [...choices.without, ...args.filter((name) => !readStock(root).samples.includes(name))],
  };
  const leaving = { modules: args, command: `npm run nexus -- remove ${args.join(' ')}` };
  const { migrations } = await withChoices(root, changes, () => generate(root, { ...options, leaving }));
  console.log([`Removed ${args.join(', ')}.`, ...migrations.map((file) => `New migration: ${file}`)].join('\n'));
}
