import { existsSync } from 'node:fs';
import path from 'node:path';
import { SetupError } from '@/lib/core/setup-error';
import { Problems } from '@/lib/modules/problems';
import { defaultIndex, moduleFiles } from './emit/module-files.js';
import { prismaFiles } from './emit/prisma-client.js';
import { sharedFiles } from './emit/shared-files.js';
import { migrationFile, nextMigrationName, rememberMigration } from './migration/history.js';
import { draftMigration, finishMigration } from './migration/plan-migration.js';
import { applyChanges, changesFor, currentContent, writeFile, type Changes } from './output.js';
import { loadProject } from './project/load-project.js';
import { filesBelow, isGenerated } from './project/source-files.js';
import type { Project } from './project/types.js';
import { compose, readSnapshots, snapshotFiles, SNAPSHOTS } from './storage/snapshots.js';
import { snapshotsOf } from './storage/tables.js';
import type { Snapshot, Storage } from './storage/types.js';

export interface Generated {
  models: number;
  /** The committed files that were written or removed. */
  changed: string[];
  migration: string | undefined;
}

const OWN_PLACES = /^[^/]+\/src\/((services|actions|pages\/api)\/.*|server-init|index)\.ts$/;

/** What has to change among the files that are committed. */
function committedChanges(project: Project, snapshots: Map<string, Snapshot>): Changes {
  const { root, modules } = project;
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
    ...filesBelow(root, 'modules')
      .filter((file) => OWN_PLACES.test(file) && isGenerated(root, `modules/${file}`))
      .map((file) => `modules/${file}`),
    ...filesBelow(root, SNAPSHOTS)
      .filter((file) => file.endsWith('.json'))
      .map((file) => `${SNAPSHOTS}/${file}`),
  ];
  return changesFor(root, new Map([...wanted, ...indexes, ...snapshotFiles(snapshots)]), existing);
}

async function sharedChanges(project: Project, storage: Storage): Promise<Changes> {
  const { root } = project;
  // Prisma takes longest, in a process of its own, so it starts first.
  const prisma = prismaFiles(root, storage);
  const existing = filesBelow(root, 'generated').map((file) => `generated/${file}`);
  const own = sharedFiles(project, storage);
  const changed = changesFor(root, own, []);
  return new Map([
    ...changed,
    ...changesFor(
      root,
      await prisma,
      existing.filter((file) => !own.has(file)),
    ),
  ]);
}

/** Manifests to code, and a migration if the database must change. It writes nothing until all of it is worked out. */
export async function generate(root: string, { allowDrop = false } = {}): Promise<Generated> {
  const project = await loadProject(root);
  const snapshots = snapshotsOf(project);
  const storage = compose(snapshots.values());
  const committed = committedChanges(project, snapshots);
  const draft = draftMigration(project, compose(readSnapshots(root)), storage, allowDrop);
  const [shared, sql] = await Promise.all([
    sharedChanges(project, storage),
    draft.unchanged && draft.sql.length === 0 ? '' : finishMigration(draft),
  ]);

  const touched = [...committed.keys()].filter((file) => file.startsWith(SNAPSHOTS));
  const name = sql ? nextMigrationName(root, touched.map((file) => path.basename(file, '.json')).join('_')) : undefined;
  if (name) {
    rememberMigration(root, {
      name,
      snapshots: Object.fromEntries(touched.map((file) => [file, currentContent(root, file)])),
    });
    writeFile(root, migrationFile(name), sql);
  }
  applyChanges(root, committed);
  applyChanges(root, shared);
  return {
    models: project.modules.flatMap(({ models }) => models).length,
    changed: [...committed.keys()],
    migration: name && migrationFile(name),
  };
}

/** Throws if a committed file is not what the manifests give. Writes only files that git ignores, and only if asked. */
export async function checkGenerated(root: string, { refreshIgnored = false } = {}): Promise<void> {
  const project = await loadProject(root);
  const snapshots = snapshotsOf(project);
  const stale = [...committedChanges(project, snapshots).keys()];
  if (stale.length > 0)
    throw new SetupError(
      `Generated files are stale:\n${stale.map((file) => `  ${file}\n`).join('')}Run: npm run generate`,
    );
  if (refreshIgnored) applyChanges(root, await sharedChanges(project, compose(snapshots.values())));
}
