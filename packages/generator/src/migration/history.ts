import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { SetupError } from '@/lib/core/setup-error';
import { MIGRATIONS, moduleMigrations, projectMigrations } from '@/lib/database/migration-files';
import { stockMigrations } from '@/lib/database/migration-plan';
import type { ModuleInfo } from '@/lib/modules/module-config';
import { applyChanges, writeFile } from '../output.js';

const JOURNAL = '.cache/undoable-migrations.json';

/** A generated change that no start has applied yet: its files, and the snapshots as they were before it. */
interface Undoable {
  stamp: string;
  files: string[];
  snapshots: Record<string, string | null>;
  failed?: boolean;
}

/** Where a new migration stands: by the time, but after every other, whatever the clock says. */
export function nextPlace(root: string, modules: ModuleInfo[], now = new Date()): { stamp: string; after: string } {
  const stock = stockMigrations(root);
  const own = [
    ...projectMigrations(root),
    ...modules.flatMap(({ name, folder, stock: isStock }) =>
      isStock ? [] : moduleMigrations(root, `${folder}/migrations`, name),
    ),
  ];
  const latest = (stamps: (string | undefined)[]): number => Math.max(0, ...stamps.map((stamp) => Number(stamp) || 0));
  const last = latest([...stock, ...own].map(({ stamp }) => stamp));
  return {
    stamp: String(Math.max(Number(now.toISOString().replace(/\D/g, '').slice(0, 14)), last + 1)),
    after: String(latest([...stock.map(({ stamp }) => stamp), ...own.map(({ after }) => after)])).padStart(14, '0'),
  };
}

/** A module's file, or with no `folder` one of the project's own. */
export function migrationFile(folder: string | undefined, stamp: string, topic: string): string {
  const name = `${stamp}_${topic.replace(/[^a-z0-9]+/gi, '_').slice(0, 60)}`;
  return folder ? `${folder}/migrations/${name}.sql` : `${MIGRATIONS}/${name}/migration.sql`;
}

function readJournal(root: string): Undoable[] {
  const file = path.join(root, JOURNAL);
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Undoable[]) : [];
}

export function rememberMigration(root: string, entry: Undoable): void {
  writeFile(root, JOURNAL, JSON.stringify([...readJournal(root), entry]));
}

/** Start-up has applied every migration, or all before the stamp that `failed`. Those can no longer be taken back. */
export function markApplied(root: string, failed?: string): void {
  if (!existsSync(path.join(root, JOURNAL))) return;
  const left = readJournal(root).filter(({ stamp }) => failed !== undefined && stamp >= failed);
  if (left.length === 0) return rmSync(path.join(root, JOURNAL), { force: true });
  writeFile(root, JOURNAL, JSON.stringify(left.map((entry) => ({ ...entry, failed: entry.stamp === failed }))));
}

/**
 * Deletes the last generated migration and puts the snapshots back. If one has failed, it goes back as far as that:
 * the later ones could never be applied. Returns their files.
 */
export function undoMigration(root: string): string[] {
  const journal = readJournal(root);
  const undone = journal.splice(journal.findIndex(({ failed }) => failed)).reverse();
  const files = undone.flatMap((entry) => entry.files);
  if (undone.length === 0 || !files.every((file) => existsSync(path.join(root, file)))) {
    throw new SetupError(
      'There is nothing to take back: that works for a migration generated here and not yet applied. Change the manifest and generate again.',
    );
  }
  for (const { snapshots } of undone) applyChanges(root, new Map(Object.entries(snapshots)));
  applyChanges(root, new Map(files.map((file) => [file, null])));
  writeFile(root, JOURNAL, JSON.stringify(journal));
  return files;
}
