import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { applyChanges, changesFor, currentContent, type Files } from '../output.js';
import { filesBelow, isWritable, readSource } from '../project/source-files.js';
import type { Project } from '../project/types.js';
import { snapshotFile } from '../storage/snapshots.js';

const COPIES = '.cache/migrations';

const SNAPSHOT = 'snapshot.json';

const isMigration = (name: string): boolean => /^\d{14}_[^/]*\.sql$/.test(name);

/** The migrations in a folder, by file name. */
export function historyIn(root: string, folder: string): Files {
  const names = filesBelow(root, folder).filter(isMigration);
  return new Map(names.map((name) => [name, readSource(root, `${folder}/${name}`)]));
}

/** A module's migrations go with its folder, but those of other modules may stand on them. So a copy is kept. */
export function keepCopies({ root, modules }: Project): void {
  for (const { name, folder } of modules.filter(isWritable)) {
    const copies = `${COPIES}/${name}`;
    const wanted = [...historyIn(root, `${folder}/migrations`)].map(
      ([file, sql]) => [`${copies}/${file}`, sql] as const,
    );
    wanted.push([`${copies}/${SNAPSHOT}`, currentContent(root, snapshotFile(name)) ?? '']);
    const existing = filesBelow(root, copies).map((file) => `${copies}/${file}`);
    applyChanges(root, changesFor(root, new Map(wanted), existing));
  }
}

/** Only if they lead to the module's snapshot as it is now, which an undo or a checkout may have changed. */
function copiedHistory(root: string, module: string): Files {
  const copies = `${COPIES}/${module}`;
  const isCurrent =
    currentContent(root, `${copies}/${SNAPSHOT}`) === (currentContent(root, snapshotFile(module)) ?? 'none');
  return isCurrent ? historyIn(root, copies) : new Map<string, string>();
}

function committedHistory(root: string, module: string): Files {
  const git = (...args: string[]): string => execFileSync('git', args, { cwd: root, encoding: 'utf8', stdio: 'pipe' });
  const folder = `./modules/${module}/migrations/`;
  try {
    // The commit that last touched it either has it, or deleted it.
    const last = git('log', '-1', '--format=%H', '--', folder).trim();
    const namesIn = (commit: string): string[] =>
      git('ls-tree', '--name-only', commit, folder)
        .split('\n')
        .map((file) => path.basename(file))
        .filter(isMigration);
    const commit = namesIn(last).length > 0 ? last : `${last}^`;
    return new Map(namesIn(commit).map((name) => [name, git('show', `${commit}:${folder}${name}`)]));
  } catch {
    // No git, no repository, or no such commit.
    return new Map();
  }
}

/** The migrations of a module whose folder was deleted: from the copy, or else from git. */
export function recoverHistory(root: string, module: string): Files {
  const copied = copiedHistory(root, module);
  return copied.size > 0 ? copied : committedHistory(root, module);
}

/** The migrations that a module had before its folder was deleted and made anew. Its tables are still there. */
export function restoredHistory({ root, modules }: Project): Files {
  return new Map(
    modules
      .filter(isWritable)
      .filter(({ folder }) => historyIn(root, `${folder}/migrations`).size === 0)
      .flatMap(({ name, folder }) =>
        [...copiedHistory(root, name)].map(([file, sql]) => [`${folder}/migrations/${file}`, sql] as const),
      ),
  );
}
