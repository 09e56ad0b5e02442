import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { SetupError } from '@/lib/core/setup-error';
import { writeFile } from '../output.js';

const MIGRATIONS = 'prisma/migrations';
const JOURNAL = '.cache/unapplied-migrations.json';

/** A generated migration that no start has applied yet, and the snapshots as they were before it. */
interface Undoable {
  name: string;
  snapshots: Record<string, string | null>;
  failed?: boolean;
}

export const migrationFile = (name: string): string => `${MIGRATIONS}/${name}/migration.sql`;

/** Named by the time, but always after the last one, whatever the clock says. */
export function nextMigrationName(root: string, topic: string, now = new Date()): string {
  const stamps = readdirSync(path.join(root, MIGRATIONS)).map((name) => Number(/^\d{14}/.exec(name)?.[0] ?? 0));
  const stamp = Math.max(
    Number(now.toISOString().replace(/\D/g, '').slice(0, 14)),
    ...stamps.map((earlier) => earlier + 1),
  );
  return `${stamp}_${topic.replace(/[^a-z0-9]+/gi, '_').slice(0, 60)}`;
}

function readJournal(root: string): Undoable[] {
  const file = path.join(root, JOURNAL);
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Undoable[]) : [];
}

export function rememberMigration(root: string, entry: Undoable): void {
  writeFile(root, JOURNAL, JSON.stringify([...readJournal(root), entry]));
}

/** Start-up has applied every migration, or all before the one that `failed`. Those can no longer be taken back. */
export function markApplied(root: string, failed?: string): void {
  if (!existsSync(path.join(root, JOURNAL))) return;
  const left = readJournal(root).filter(({ name }) => failed !== undefined && name >= failed);
  writeFile(root, JOURNAL, JSON.stringify(left.map((entry) => ({ ...entry, failed: entry.name === failed }))));
}

/**
 * Deletes the last generated migration and puts the snapshots back. If one has failed, it goes back as far as that:
 * the later ones could never be applied. Returns their files.
 */
export function undoMigration(root: string): string[] {
  const journal = readJournal(root);
  const undone = journal.splice(journal.findIndex(({ failed }) => failed)).reverse();
  if (undone.length === 0 || !undone.every(({ name }) => existsSync(path.join(root, migrationFile(name))))) {
    throw new SetupError(
      'There is nothing to take back: that works for a migration generated here and not yet applied. Change the manifest and generate again.',
    );
  }
  for (const { name, snapshots } of undone) {
    for (const [file, content] of Object.entries(snapshots)) {
      if (content === null) rmSync(path.join(root, file), { force: true });
      else writeFile(root, file, content);
    }
    rmSync(path.join(root, MIGRATIONS, name), { recursive: true });
  }
  writeFile(root, JOURNAL, JSON.stringify(journal));
  return undone.map(({ name }) => migrationFile(name));
}
