import type { Column } from './types.js';

export const quote = (name: string): string => `"${name}"`;
export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Each type in PostgreSQL, then in Prisma. Lengths are not in the column, so changing one needs no migration. */
export const STORED_AS: Record<Exclude<Column['type'], 'enum'>, [string, string, string?]> = {
  string: ['text', 'String'],
  text: ['text', 'String'],
  email: ['text', 'String'],
  url: ['text', 'String'],
  uuid: ['uuid', 'String', '@db.Uuid'],
  int: ['integer', 'Int'],
  bigint: ['bigint', 'BigInt'],
  float: ['double precision', 'Float'],
  decimal: ['numeric', 'Decimal', '@db.Decimal'],
  boolean: ['boolean', 'Boolean'],
  date: ['date', 'DateTime', '@db.Date'],
  datetime: ['timestamptz(3)', 'DateTime', '@db.Timestamptz(3)'],
  json: ['jsonb', 'Json'],
  file: ['jsonb', 'Json'],
};

export function sqlType(column: Column): string {
  return column.type === 'enum' ? quote(column.enum ?? '') : STORED_AS[column.type][0];
}

export function sqlDefault({ default: value, filled, type }: Column): string | undefined {
  if (filled === 'now') return 'CURRENT_TIMESTAMP';
  if (value === undefined) return undefined;
  return literal(typeof value === 'string' && type !== 'json' ? value : JSON.stringify(value));
}
