import type { Success } from '@/lib/api';
import { db, Prisma } from '@/lib/core/db';
import type { Window } from '../schemas.js';
import { iso } from './views.js';

const { sql, raw } = Prisma;

/** The condition that a row with this time and id comes after the cursor. */
export function after({ cursor }: Window, at: string, id: string): Prisma.Sql {
  const [time, last] = cursor?.split('_') ?? ['infinity', '00000000-0000-0000-0000-000000000000'];
  return sql`(${raw(at)}, ${raw(id)}) < (${time}::text::timestamptz, ${last}::uuid)`;
}

/** Written into the text, so that PostgreSQL can keep the plan. It is one more than a page, to tell whether more follow. */
export const limit = ({ take }: Window): Prisma.Sql => raw(`LIMIT ${take + 1}`);

/** One page, the newest first, of rows that have an `at` and an `id`. `show` may leave some out. */
export async function pageOf<Row, Shown>(
  window: Window,
  rows: Prisma.Sql,
  show: (rows: (Row & { cursor: string })[]) => Promise<Shown[]> | Shown[],
): Promise<Success<Shown[]>> {
  const found = await db.$queryRaw<(Row & { cursor: string })[]>`
    SELECT *, ${iso('at')} || '_' || id AS cursor FROM (${rows}) page
    WHERE ${after(window, 'at', 'id')} ORDER BY at DESC, id DESC ${limit(window)}`;
  const page = found.slice(0, window.take);
  const nextCursor = found.length > page.length ? (page.at(-1)?.cursor ?? null) : null;
  return { success: true, data: await show(page), meta: { nextCursor } };
}
