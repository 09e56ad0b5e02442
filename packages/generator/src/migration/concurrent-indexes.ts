import { quote } from '../storage/sql.js';
import type { Draft } from './draft.js';

const CREATE_INDEX = /^CREATE (UNIQUE )?INDEX "(\w+)" ON "(\w+)"\((.*)\);$/gm;

/**
 * Has the indexes on tables that are there already built without holding up writes. That happens outside the
 * migration's transaction, so a unique one, which rows can break, is built first where that is possible.
 */
export function buildConcurrently(sql: string, { from, to, statements }: Draft): string {
  return sql.replace(CREATE_INDEX, (plain, unique: string | undefined, name: string, table: string, list: string) => {
    const old = from.tables[table];
    if (!old) return plain;
    const concurrent = plain.replace('INDEX', 'INDEX CONCURRENTLY');
    const columns = list.split(', ').map((column) => column.replaceAll('"', ''));
    const isEmpty = (key: string): boolean => {
      const column = to.tables[table]?.columns[key];
      return !old.columns[key] && column?.default === undefined && column?.filled === undefined;
    };
    if (!unique || columns.some(isEmpty)) return concurrent;
    const isReworked = statements.some((other) => !other.sql.includes(' POLICY ') && other.sql.includes(quote(table)));
    return isReworked || old.indexes[name] || !columns.every((key) => old.columns[key])
      ? plain
      : `${concurrent} -- first`;
  });
}
