import { chmodSync, existsSync } from 'node:fs';
import path from 'node:path';
import { generate } from '@nexus/generator';
import { SetupError } from '@/lib/core/setup-error';
import { startEmbedded } from '@/lib/database/embedded/start-embedded';
import { MigrationFailed } from '@/lib/database/migrate';
import { pendingAfter, type Applied } from '@/lib/database/migration-history';
import type { Migration } from '@/lib/database/migration-files';
import { readMigrations, type MigrationPlan } from '@/lib/database/migration-plan';
import { prepareDatabase } from '@/lib/database/prepare-database';
import type { ModuleInfo } from '@/lib/modules/module-config';
import { chosenStock, readChoices, readJsonFile, stockFolder, stockNames } from '@/lib/modules/stock';
import type { Invocation } from '../main.js';
import { moduleDigest } from '../project/digests.js';
import { scratchFolder } from '../project/release.js';
import { runNode } from '../tools.js';

function pendingOf(history: Applied[], plan: MigrationPlan): Migration[] {
  const lacking = history.find(({ name }) => !plan.known.some((migration) => migration.name === name));
  if (lacking) throw new SetupError(`That release lacks the migration ${lacking.name}, so it is not a later one.`);
  return pendingAfter(history, plan);
}

/** On an empty database. It finds a migration that the project's own tables or SQL stand in the way of. */
async function rehearse(plan: MigrationPlan): Promise<void> {
  const folder = scratchFolder();
  chmodSync(folder, 0o755);
  const server = await startEmbedded(path.join(folder, 'database'), { fsync: 'off' });
  try {
    await prepareDatabase(server.url, plan);
  } catch (error) {
    throw error instanceof MigrationFailed
      ? new SetupError(`${error.migration.file} would fail: ${error.reason}.`)
      : error;
  } finally {
    await server.stop();
  }
}

function aboutModules(root: string, modules: ModuleInfo[]): string[] {
  const { ejected } = readChoices(root);
  const changed = Object.entries(ejected).flatMap(([name, digest]) => {
    const folder = stockFolder(root, name);
    if (!existsSync(path.join(root, folder)) || moduleDigest(path.join(root, folder)) === digest) return [];
    return `The ejected module ${name} has changed upstream. Compare: git diff --no-index modules/${name} ${folder}`;
  });
  const shadowing = modules.filter(
    ({ name, stock }) => !stock && !(name in ejected) && stockNames(root).includes(name),
  );
  const leftOut = chosenStock(root).filter((name) => !modules.some((module) => module.name === name));
  return [
    ...changed,
    ...shadowing.map(({ name }) => `The release has a module called ${name} too. Yours is the one in use.`),
    ...leftOut.map(
      (name) => `The stock module ${name} is left out, since it builds on one that the project does not use.`,
    ),
  ];
}

export async function run({ root, args: [file = ''] }: Invocation): Promise<void> {
  const { modules } = await generate(root);
  const plan = await readMigrations(root, modules);
  const pending = pendingOf(readJsonFile<Applied[]>(file), plan);
  const boot = path.join(root, 'node_modules/nexus/scripts/boot.mjs');
  const [built] = await Promise.all([runNode(root, [boot, 'build'], { quietly: true }), rehearse(plan)]);
  if (!built.ok) throw new SetupError(built.output.replace(/^ {2}\w+…\n/gm, '').trim());

  const migrations =
    pending.length === 0
      ? 'It brings no migration.'
      : `The next start runs these migrations:\n${pending.map((migration) => `  ${migration.file}`).join('\n')}`;
  console.log([migrations, ...aboutModules(root, modules)].join('\n\n'));
}
