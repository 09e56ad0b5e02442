import type pg from 'pg';
import { SetupError } from '@/lib/core/setup-error';
import { MIGRATIONS, type Migration } from './migration-files.js';
import type { MigrationPlan } from './migration-plan.js';

/** A row of a database's history. */
export interface Applied {
  name: string;
  checksum: string;
  /** It only added, so code that does not know of it can run all the same. */
  additive?: boolean;
  /** Its transaction has committed, but not all of its concurrent indexes are built. */
  unfinished?: boolean;
}

export const moduleOf = ({ name }: Pick<Applied, 'name'>): string | undefined => /^([^/]+)\//.exec(name)?.[1];

/** In the order that they were applied. Rows are only ever added: a removal is a row too. */
export async function readApplied(owner: pg.Client): Promise<Applied[]> {
  const { rowCount } = await owner.query(`SELECT WHERE to_regclass('public._prisma_migrations') IS NOT NULL`);
  if (!rowCount) return [];
  const { rows } = await owner.query<Applied>(
    `SELECT migration_name AS name, checksum, logs IS NOT DISTINCT FROM 'additive' AS additive, applied_steps_count = 0 AS unfinished
     FROM public._prisma_migrations WHERE finished_at IS NOT NULL ORDER BY finished_at`,
  );
  return rows;
}

/** The migrations that are in effect, after one more. */
function advance(inEffect: Map<string, Applied>, row: Applied, known: Migration[]): void {
  const { name } = row;
  inEffect.set(name, row);
  for (const share of known) if (share.replaces === name) inEffect.set(share.name, share);
  const removes = known.find((migration) => migration.name === name)?.removes ?? [];
  for (const other of inEffect.keys()) if (removes.includes(moduleOf({ name: other }) ?? '')) inEffect.delete(other);
}

function inEffectAfter(applied: Applied[], { known }: MigrationPlan): Map<string, Applied> {
  const inEffect = new Map<string, Applied>();
  for (const row of applied) advance(inEffect, row, known);
  return inEffect;
}

function assertUnchanged({ name, checksum, additive }: Applied, plan: MigrationPlan): void {
  const module = moduleOf({ name });
  const onDisk = plan.known.find((migration) => migration.name === name);
  if (onDisk && onDisk.checksum !== checksum)
    throw new SetupError(
      `${onDisk.file} was edited after it was applied. Restore it, and put the change in a new migration.`,
    );
  if (onDisk || additive || (module && plan.awaitsDrop(module))) return;
  const file = module ? `modules/${name.replace('/', '/migrations/')}.sql` : `${MIGRATIONS}/${name}/migration.sql`;
  throw new SetupError(
    `${file} was applied to this database but is missing from disk, and it did more than add. Restore it, or check out the code that has it. To go back to older code, restore a backup.`,
  );
}

/** A new file for hand-written SQL waits until it has some. */
const isBlank = ({ sql, removes }: Migration): boolean => removes.length === 0 && !sql.replace(/--.*/g, '').trim();

/** What a database with this history has yet to go through, even what is older than its last. */
export function pendingAfter(applied: Applied[], plan: MigrationPlan): Migration[] {
  const { steps, known } = plan;
  const inEffect = inEffectAfter(applied, plan);
  const pending: Migration[] = [];
  for (const step of steps) {
    const hasShare = known.some(({ replaces, name }) => replaces === step.name && inEffect.has(name));
    if (inEffect.has(step.name) || inEffect.has(step.until ?? '') || hasShare || isBlank(step)) continue;
    pending.push(step);
    advance(inEffect, step, known);
  }
  for (const row of inEffect.values()) assertUnchanged(row, plan);
  return pending;
}

/** The names of those that the database has had and this code lacks. */
export function aheadBy(applied: Applied[], plan: MigrationPlan): string[] {
  return [...inEffectAfter(applied, plan).keys()].filter((name) => !plan.known.some((one) => one.name === name));
}
