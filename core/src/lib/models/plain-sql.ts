import { memoised } from '@/lib/schema/catalog';
import type { FieldDescription } from '@/lib/schema/description';
import type { Data } from '@/lib/schema/values';

// For the commonest statements, which Prisma takes longer to write and to read back than PostgreSQL takes to run.

function onWire({ key, type }: FieldDescription): string {
  const column = `"${key}"`;
  if (type === 'datetime') return `to_char(${column}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') AS ${column}`;
  if (type === 'decimal') return `trim_scale(${column})::text AS ${column}`;
  return type === 'date' ? `${column}::text` : column;
}

/** A select list whose values are as on the wire. */
export const wireColumns = memoised((fields: FieldDescription[]) =>
  fields
    .filter(({ many }) => !many)
    .map(onWire)
    .join(),
);

/** From Prisma's `orderBy`. The table is named, since a bare name would mean the selected text. */
export function orderClause(table: string, orderBy: Data[] = []): string {
  const sorts = orderBy.flatMap((one) => Object.entries(one as Record<string, string | { sort: string }>));
  const terms = sorts.map(
    ([key, how]) => `"${table}"."${key}" ${typeof how === 'string' ? how : `${how.sort} NULLS LAST`}`,
  );
  return terms.length > 0 ? ` ORDER BY ${terms.join()}` : '';
}
