import path from 'node:path';
import { inPlatform, isClone } from '@/lib/core/layout.mjs';
import { withRequirements, type ModuleInfo } from '@/lib/modules/module-config';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { isOwnName, readChoices, stockFolder, stockNames } from '@/lib/modules/stock';
import {
  FIRST_RELEASE,
  MIGRATIONS,
  moduleMigrations,
  projectMigrations,
  retiredMigrations,
  type Migration,
} from './migration-files.js';

export interface Step extends Migration {
  /** The removal that undoes it. Once that is applied, this is not wanted. */
  until?: string;
}

export interface MigrationPlan {
  /** What a new database goes through, in order. */
  steps: Step[];
  /** Those, and all others that a database or a backup may have had. */
  known: Migration[];
  /** Whether this module's folder is gone while its tables are yet to be dropped. */
  awaitsDrop(module: string): boolean;
}

const isReleased = ({ stamp }: Migration): boolean => stamp <= FIRST_RELEASE;
/** The first release's other migrations each have a share in some module, which runs in its place. */
const isOfCore = ({ stamp }: Migration): boolean => stamp.startsWith('0000');

/**
 * Stock migrations run by their stamps. One of the project's runs among them where it was written, so that it finds
 * the stock tables as it knew them, whatever a later release does to those.
 */
function placeOf({ after, stamp, part, name }: Migration): string {
  return `${after ?? stamp} ${after ? stamp : '0'} ${String(part).padStart(4, '0')} ${name}`;
}

/** Those of core and of every stock module, whether or not the project has it. */
export function stockMigrations(root: string): Migration[] {
  return [
    ...projectMigrations(root, inPlatform(root, MIGRATIONS)).filter(isReleased),
    ...moduleMigrations(root, inPlatform(root, 'core/migrations'), 'core'),
    ...stockNames(root).flatMap((name) => moduleMigrations(root, `${stockFolder(root, name)}/migrations`, name)),
  ];
}

export async function readMigrations(root: string, given?: ModuleInfo[]): Promise<MigrationPlan> {
  const modules = given ?? (await ModuleDiscovery.discover(root));
  const stock = stockMigrations(root);
  // Those that an author wrote on the first release stand on all of its tables, and say so by having no header.
  const mayBeOld = isClone(root) || readChoices(root).convertedFrom !== undefined;
  const written = projectMigrations(root).filter((migration) => !isReleased(migration));
  const hasOld = mayBeOld && written.some(({ after }) => !after);
  const own = written.map((migration) =>
    hasOld ? { ...migration, after: migration.after ?? FIRST_RELEASE } : migration,
  );
  const removals = own.filter(({ removes }) => removes.length > 0);

  const placed = new Map<Step, string>();
  for (const migration of [...own, ...stock.filter(({ module }) => module === undefined || module === 'core')])
    if (hasOld || !isReleased(migration) || isOfCore(migration))
      // A released one comes ahead of its shares, which it makes needless.
      placed.set(migration, placeOf(isReleased(migration) ? { ...migration, part: 0 } : migration));
  for (const removal of removals)
    for (const retired of retiredMigrations(root, removal))
      placed.set({ ...retired, until: removal.name }, placeOf(retired));
  for (const { name, folder } of modules) {
    // A module that was removed and added again starts afresh, after its removal.
    const needed = withRequirements([name], modules);
    const before = removals.filter(({ removes }) => removes.some((module) => needed.has(module))).map(placeOf);
    const earliest = removals.some(({ removes }) => removes.includes(name)) ? (before.sort().at(-1) ?? '') : '';
    for (const migration of moduleMigrations(root, path.posix.join(folder, 'migrations'), name)) {
      const place = placeOf(migration);
      placed.set(migration, place > earliest ? place : `${earliest} ${place}`);
    }
  }
  const steps = [...placed].sort(([, a], [, b]) => (a < b ? -1 : 1)).map(([step]) => step);
  return {
    steps,
    known: [...steps, ...stock],
    awaitsDrop: (module) => isOwnName(root, module) && !modules.some(({ name }) => name === module),
  };
}
