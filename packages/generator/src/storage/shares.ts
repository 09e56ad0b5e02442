import { inPlatform } from '@/lib/core/layout.mjs';
import { SNAPSHOTS } from '@/lib/modules/stock';
import { historyIn } from '../migration/lost-history.js';
import { currentContent, type Files } from '../output.js';
import { isWritable } from '../project/source-files.js';
import type { Project } from '../project/types.js';
import { isEmpty, printSnapshot, readSnapshots, snapshotFile, type Shares } from './snapshots.js';
import { snapshotsOf } from './tables.js';

export interface Comparison {
  /** What the migrations so far make. */
  before: Shares;
  /** What the manifests ask for. */
  wanted: Shares;
  /** Those of `before` whose module has gone. */
  removed: Shares;
  /** The project's snapshots, as they are to be. */
  files: Files;
}

/** `leaving` are stock modules that the project had until now. */
export function compareShares(project: Project, leaving: string[] = []): Comparison {
  const { root, modules } = project;
  const [before, wanted, files] = [readSnapshots(root), snapshotsOf(project), new Map<string, string>()];
  const installed = [...modules.filter((module) => !isWritable(module)).map(({ name }) => name), ...leaving];
  if (installed.length > 0)
    for (const [name, share] of readSnapshots(root, inPlatform(root, SNAPSHOTS)))
      if (installed.includes(name)) before.set(name, share);

  for (const [name, share] of wanted) {
    const module = modules.find((one) => one.name === name);
    if (!module || !isWritable(module)) continue;
    share.removal = currentContent(root, `${module.folder}/migrations/remove.sql`) ?? undefined;
    const history = [...historyIn(root, `${module.folder}/migrations`).values()];
    if (!isEmpty(share) || history.length > 0) files.set(snapshotFile(name), printSnapshot(share));
    // A module that was copied in from another project brings the migrations for its tables.
    const made = Object.keys({ ...share.tables, ...share.extensions });
    const isCopied = made.some((table) =>
      history.some((sql) => sql.includes(`TABLE "${table}"`) && /^-- (Create|Alter)Table$|^-- replaces: /m.test(sql)),
    );
    if (isCopied && !before.has(name)) before.set(name, share);
  }
  return { before, wanted, files, removed: new Map([...before].filter(([name]) => !wanted.has(name))) };
}
