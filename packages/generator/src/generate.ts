import { existsSync } from 'node:fs';
import path from 'node:path';
import { SetupError } from '@/lib/core/setup-error';
import type { ModuleInfo } from '@/lib/modules/module-config';
import { Problems } from '@/lib/modules/problems';
import { SNAPSHOTS } from '@/lib/modules/stock';
import { defaultIndex, moduleFiles } from './emit/module-files.js';
import { CLIENT, prismaChanges } from './emit/prisma-client.js';
import { sharedFiles } from './emit/shared-files.js';
import { rememberMigration } from './migration/history.js';
import { keepCopies, restoredHistory } from './migration/lost-history.js';
import { changeFiles } from './migration/change-files.js';
import { draftMigration } from './migration/plan-migration.js';
import { oneAtATime } from './one-at-a-time.js';
import { applyChanges, changesFor, currentContent, type Changes, type Files } from './output.js';
import { loadProject } from './project/load-project.js';
import { filesBelow, isGenerated, isWritable, sourcesOf } from './project/source-files.js';
import type { Project } from './project/types.js';
import { compareShares } from './storage/shares.js';
import { compose, snapshotFile } from './storage/snapshots.js';
import type { Storage } from './storage/types.js';

export interface Generated {
  modules: ModuleInfo[];
  models: number;
  /** The committed files that were written or removed. */
  changed: string[];
  /** Those that git ignores. */
  refreshed: string[];
  /** The new migration, or the first of them. */
  migration: string | undefined;
  migrations: string[];
  /** The modules that have gone, and whose tables were kept. */
  undropped: string[];
}

export interface GenerateOptions {
  allowDrop?: boolean;
  /** Leaves the tables of a deleted module as they are, in place of refusing. */
  keepTables?: boolean;
  /** Stock modules that the project had until now, and the command to name in a refusal. */
  leaving?: { modules: string[]; command: string };
}

const OWN_PLACES = /^((services|actions|pages\/api)\/.*|server-init|index)\.ts$/;

/** What has to change among the files that are committed. */
function committedChanges(project: Project, snapshots: Files): Changes {
  const { root } = project;
  const modules = project.modules.filter(isWritable);
  const handWritten = (file: string): boolean => existsSync(path.join(root, file)) && !isGenerated(root, file);
  const wanted = new Map(modules.flatMap((module) => [...moduleFiles(module)]));
  const problems = new Problems();
  for (const file of [...wanted.keys()].filter(handWritten)) {
    problems.add(
      { file },
      'The generator needs this name, but the file is hand-written.',
      'Rename it. It was left as it is.',
    );
  }
  problems.throwIfAny();

  const indexes = modules
    .filter(({ models }) => models.length > 0)
    .map(defaultIndex)
    .filter(([file]) => !handWritten(file));
  const existing = [
    ...modules.flatMap((module) =>
      sourcesOf(root, module)
        .flatMap((file) => (OWN_PLACES.test(file) ? `${module.folder}/src/${file}` : []))
        .filter((file) => isGenerated(root, file)),
    ),
    ...filesBelow(root, SNAPSHOTS)
      .filter((file) => file.endsWith('.json'))
      .map((file) => `${SNAPSHOTS}/${file}`),
  ];
  return changesFor(root, new Map([...wanted, ...indexes, ...snapshots]), existing);
}

async function sharedChanges(project: Project, storage: Storage): Promise<Changes> {
  const { root } = project;
  const existing = filesBelow(root, 'generated')
    .map((file) => `generated/${file}`)
    .filter((file) => !file.startsWith(`${CLIENT}/`));
  return new Map([
    ...changesFor(root, sharedFiles(project, storage), existing),
    ...(await prismaChanges(root, storage)),
  ]);
}

/** Manifests to code, and a migration if the database must change. It writes nothing until all of it is worked out. */
export function generate(root: string, options: GenerateOptions = {}): Promise<Generated> {
  // A scaffold and `npm run dev` both see the same change, and must not each write a migration for it.
  return oneAtATime(path.join(root, '.cache/generating'), () => generateAlone(root, options));
}

async function generateAlone(root: string, options: GenerateOptions): Promise<Generated> {
  const { allowDrop = false, keepTables = false, leaving } = options;
  const project = await loadProject(root);
  const { before, wanted, removed, files } = compareShares(project, leaving?.modules);
  const models = project.modules.flatMap((module) => module.models);
  // A model that moves out of a deleted module takes its table along, so that one cannot be left as it is.
  const isLeftAlone = [...removed.values()].every(
    ({ tables }) => !models.some(({ formerTable = '' }) => tables[formerTable]),
  );
  const kept = keepTables && isLeftAlone ? [...removed] : [];
  for (const [name] of kept) {
    files.set(snapshotFile(name), currentContent(root, snapshotFile(name)) ?? '');
    removed.delete(name);
  }

  const committed = committedChanges(project, files);
  const draft = draftMigration(project, compose(before), compose([...wanted, ...kept]), allowDrop, leaving?.command);
  const change = await changeFiles(project, draft, removed);
  const shared = await sharedChanges(project, compose(wanted));

  if (change && !leaving) {
    const snapshots = [...committed.keys()].filter((file) => file.startsWith(SNAPSHOTS));
    rememberMigration(root, {
      stamp: change.stamp,
      files: [...change.files.keys()],
      snapshots: Object.fromEntries(snapshots.map((file) => [file, currentContent(root, file)])),
    });
  }
  const restored = restoredHistory(project);
  for (const changes of [restored, change?.files, committed, shared]) if (changes) applyChanges(root, changes);
  keepCopies(project);
  const migrations = [...(change?.files.keys() ?? [])].filter((file) => !/^prisma\/.*\/\d{14}_[^/]*$/.test(file));
  return {
    modules: project.discovered,
    models: models.length,
    changed: [...committed.keys()],
    refreshed: [...shared.keys()],
    migration: migrations[0],
    migrations,
    undropped: kept.map(([name]) => name),
  };
}

/** Throws if a committed file is not what the manifests give. Writes only files that git ignores, and only if asked. */
export async function checkGenerated(root: string, { refreshIgnored = false } = {}): Promise<void> {
  const project = await loadProject(root);
  const { wanted, files } = compareShares(project);
  const stale = [...committedChanges(project, files).keys()];
  if (stale.length > 0)
    throw new SetupError(
      `Generated files are stale:\n${stale.map((file) => `  ${file}\n`).join('')}Run: npm run generate`,
    );
  if (refreshIgnored) applyChanges(root, await sharedChanges(project, compose(wanted)));
}
