import { isNumber, isText } from '@/lib/schema/description';
import { literal, quote, sqlDefault, sqlType } from '../storage/sql.js';
import type { Column, Table } from '../storage/types.js';
import { fieldLabel, type Draft } from './draft.js';

/** The changes that keep every value, besides those to `text`. */
const WIDER: Partial<Record<Column['type'], Column['type'][]>> = {
  int: ['bigint', 'float', 'decimal'],
  bigint: ['decimal'],
  date: ['datetime'],
};

interface Conversion {
  /** The SQL for the new value. Undefined when no value can be carried over. */
  using: string | undefined;
  /** What is lost or put at risk. */
  loss?: string;
}

function asText(value: string, { type }: Column): string {
  if (type === 'datetime') return `to_char(${value} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
  if (type === 'date') return `to_char(${value}, 'YYYY-MM-DD')`;
  return type === 'json' ? `${value} #>> '{}'` : `${value}::text`;
}

function betweenEnums(draft: Draft, value: string, old: Column, next: Column): Conversion {
  const gone =
    draft.from.enums[old.enum ?? '']?.filter((item) => !draft.to.enums[next.enum ?? '']?.includes(item)) ?? [];
  const cast = `${value}::text::${sqlType(next)}`;
  if (gone.length === 0) return { using: cast };
  const fallback = sqlDefault(next) ?? (next.optional ? 'NULL' : undefined);
  const loss = `loses the enum value ${gone.map((item) => `\`${item}\``).join(', ')}`;
  if (!fallback)
    return {
      using: cast,
      loss: `${loss}. It has no default to fall back on, so the migration fails while a row holds one`,
    };
  const using = `CASE WHEN ${value}::text IN (${gone.map(literal).join(', ')}) THEN ${fallback} ELSE ${cast} END`;
  return { using, loss: `${loss}. Rows that hold one would get ${fallback}` };
}

function conversionOf(draft: Draft, value: string, old: Column, next: Column): Conversion {
  if (old.type === 'enum' && next.type === 'enum') return betweenEnums(draft, value, old, next);
  const change = `changes from ${old.type === 'uuid' ? 'a relation' : old.type} to ${next.type === 'uuid' ? 'a relation' : next.type}`;
  const type = sqlType(next);
  const narrows = (using: string | undefined, effect: string): Conversion => ({ using, loss: `${change}. ${effect}` });

  if (old.type === 'file' || next.type === 'file') return narrows(undefined, 'Every value in it would be lost');
  if (isText(next)) {
    const using = asText(value, old);
    const fits = next.type === 'text' || (next.type === 'string' && !['text', 'url', 'json'].includes(old.type));
    return fits
      ? { using }
      : narrows(using, 'Values that do not fit stay, but would be refused when they are next written');
  }
  if (next.type === 'json')
    return { using: `to_jsonb(${old.type === 'decimal' || old.type === 'bigint' ? asText(value, old) : value})` };
  if (WIDER[old.type]?.includes(next.type))
    return { using: old.type === 'date' ? `${value}::timestamp AT TIME ZONE 'UTC'` : `${value}::${type}` };
  if (old.type === 'datetime' && next.type === 'date')
    return narrows(`(${value} AT TIME ZONE 'UTC')::date`, 'The time of day would be lost');
  if (isNumber(old) && isNumber(next)) {
    return narrows(
      `${value}::text::numeric::${type}`,
      'Values may be rounded, and the migration fails if one is out of range',
    );
  }
  if ((isText(old) || old.type === 'json') && next.type !== 'uuid') {
    return narrows(`NULLIF(${asText(value, old)}, '')::${type}`, 'The migration fails if a value does not convert');
  }
  return narrows(undefined, 'Every value in it would be lost');
}

/** Changes a column's type, and notes any loss. */
export function retype(draft: Draft, name: string, table: Table, key: string, next: Column): void {
  const old = table.columns[key] as Column;
  if (old.type === next.type && old.enum === next.enum) return;
  const { using, loss } = conversionOf(draft, quote(key), old, next);
  const subject = fieldLabel(draft.to.tables[name] ?? table, key);
  if (loss) draft.refusals.push({ subject, message: `\`${subject}\` ${loss}.` });
  if (!using) return draft.dropColumn(name, table, key);
  if (sqlType(old) === sqlType(next)) return void (old.type = next.type);

  draft.dropPoliciesUsing(name, key);
  for (const [constraint, { columns }] of Object.entries(table.foreignKeys)) {
    if (!columns.includes(key)) continue;
    draft.alter(table.foreignKeys[constraint], name, `DROP CONSTRAINT ${quote(constraint)}`);
    delete table.foreignKeys[constraint];
  }
  // Dropped first: the old default does not fit the new type, and a value may turn into NULL.
  const column = `ALTER COLUMN ${quote(key)}`;
  draft.alter(
    next,
    name,
    `${column} DROP DEFAULT,${next.optional ? ` ${column} DROP NOT NULL,` : ''} ${column} TYPE ${sqlType(next)} USING ${using}`,
  );
  table.columns[key] = {
    type: next.type,
    enum: next.enum,
    optional: old.optional ?? next.optional,
    module: next.module,
  };
}
