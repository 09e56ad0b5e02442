import { generate } from '@nexus/generator';
import { SetupError } from '@/lib/core/setup-error';
import { withRequirements, type ModuleInfo } from '@/lib/modules/module-config';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { Problems } from '@/lib/modules/problems';
import { readChoices, readStock } from '@/lib/modules/stock';
import type { Invocation } from '../main.js';
import { refuseInClone, withChoices } from '../project/manifest.js';
import { assertStock } from '../project/stock-modules.js';

function list(stock: ModuleInfo[], present: ModuleInfo[], ejected: object): void {
  for (const { name, type, product } of stock) {
    const found = present.find((module) => module.name === name);
    const state = !found ? '' : found.stock ? 'in use' : name in ejected ? 'ejected' : 'name taken';
    console.log(`${name.padEnd(16)}${(product ? 'product' : type).padEnd(13)}${state}`.trimEnd());
  }
}

export async function run({ root, args }: Invocation): Promise<void> {
  refuseInClone(root, 'It has every module whose folder is in modules/.');
  const [stock, choices] = [await ModuleDiscovery.stock(root), readChoices(root)];
  // What is wrong may be just that one of these is missing.
  const present = await ModuleDiscovery.discover(root, new Problems());
  if (args.length === 0) return list(stock, present, choices.ejected);
  assertStock(root, args);

  const served = stock.flatMap(({ name, product }) => (args.includes(name) ? (product?.modules ?? []) : []));
  const needed = [...withRequirements([...args, ...served], stock)];
  const taken = present.find(
    ({ name, stock: isStock }) => needed.includes(name) && !isStock && !(name in choices.ejected),
  );
  if (taken)
    throw new SetupError(`That needs the stock module \`${taken.name}\`, and one of the project's has its name.`);
  const added = needed.filter((name) => !present.some((module) => module.name === name));
  if (added.length === 0) return console.log(`The project has ${args.join(', ')} already.`);

  const changes = {
    samples: [...choices.samples, ...added.filter((name) => readStock(root).samples.includes(name))],
    without: choices.without.filter((name) => !added.includes(name)),
    ejected: Object.fromEntries(Object.entries(choices.ejected).filter(([name]) => !added.includes(name))),
  };
  await withChoices(root, changes, () => generate(root));
  console.log(`Added ${added.sort().join(', ')}. The next start makes any tables that are needed.`);
}
