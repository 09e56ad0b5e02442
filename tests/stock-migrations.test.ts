import { expect, it } from 'vitest';
import { emptyDatabase } from '@tests/kit/database';
import { ROOT } from '@tests/kit/files';
import { catalogueOf } from '@tests/support/catalogue';
import { STOCK } from '@tests/support/trial';
import { FIRST_RELEASE } from '@/lib/database/migration-files';
import { readMigrations, stockMigrations } from '@/lib/database/migration-plan';
import { prepareDatabase } from '@/lib/database/prepare-database';
import { withRequirements } from '@/lib/modules/module-config';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';

const modules = (await ModuleDiscovery.discover(ROOT)).filter(({ stock }) => stock);
const known = stockMigrations(ROOT);

/** Without the project's own migrations, which may stand on any module. */
async function planFor(chosen) {
  const plan = await readMigrations(ROOT, chosen);
  const isStock = ({ name, module, stamp }) =>
    known.some((one) => one.name === name) && (module || stamp.startsWith('0000'));
  return { ...plan, known, steps: plan.steps.filter(isStock) };
}

it('recognises a database of the first release, and makes the same tables from the modules’ shares of it', async () => {
  const [old, fresh, plan] = [await emptyDatabase(), await emptyDatabase(), await planFor(modules)];
  const released = known.filter(({ module }) => !module);
  await prepareDatabase(old, { ...plan, steps: released });
  const later = plan.steps.filter(({ stamp }) => stamp > FIRST_RELEASE);
  expect((await prepareDatabase(old, plan)).applied).toEqual(later.map(({ name }) => name));

  await prepareDatabase(fresh, plan);
  const [before, now] = [await catalogueOf(old), await catalogueOf(fresh)];
  // The old database keeps the tables of a module that this project lacks.
  const lacksSome = [...STOCK.modules, ...STOCK.samples].some(
    (name) => !modules.some((module) => module.name === name),
  );
  expect(lacksSome ? before.filter((line) => now.includes(line)) : before).toEqual(now);
});

// A later change to a table that a module's first migration names would break this, and `nexus add` with it.
it.each(
  modules
    .filter(({ name, type }) => type !== 'core' && known.some(({ module }) => module === name))
    .map(({ name }) => name),
)('can add %s to a database that has all else', async (name) => {
  const url = await emptyDatabase();
  await prepareDatabase(url, planFor(modules.filter((other) => !withRequirements([other.name], modules).has(name))));
  const plan = await planFor(modules);
  const { applied } = await prepareDatabase(url, plan);
  expect(applied).toEqual(
    expect.arrayContaining(plan.steps.filter(({ module }) => module === name).map((step) => step.name)),
  );
});
