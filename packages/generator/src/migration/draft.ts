import { isDeepStrictEqual } from 'node:util';
import { quote } from '../storage/sql.js';
import type { Owned, Storage, Table } from '../storage/types.js';

export interface Refusal {
  /** `crm.Contact`, `crm.Contact.email`, or an enum's name in the database. */
  subject: string;
  message: string;
  hint?: string;
  /** True when `--allow-drop` does not lift it. */
  always?: boolean;
}

/** SQL, and the module in whose migration it goes. */
export interface Statement {
  module: string;
  sql: string;
}

/**
 * A migration in the making. Each step adds its SQL and changes `from` to match, so that what is left between `from`
 * and `to` in the end is only what Prisma's diff gets right.
 */
export class Draft {
  public readonly from: Storage;
  public readonly to: Storage;
  public readonly statements: Statement[] = [];
  public readonly refusals: Refusal[] = [];

  public constructor(from: Storage, to: Storage) {
    this.from = from;
    this.to = to;
  }

  /** The tables that are on both sides. */
  public kept(): [name: string, old: Table, next: Table][] {
    return Object.entries(this.to.tables).flatMap(([name, next]) => {
      const old = this.from.tables[name];
      return old ? [[name, old, next] as [string, Table, Table]] : [];
    });
  }

  public add(owner: Owned | undefined, sql: string): void {
    this.statements.push({ module: owner?.module ?? '', sql });
  }

  public alter(owner: Owned | undefined, table: string, change: string): void {
    this.add(owner, `ALTER TABLE ${quote(table)} ${change};`);
  }

  /** Drops the policies that pass a test. Those that `to` still has are made again at the end. */
  public dropPolicies(doomed: (table: string, name: string, sql: string) => boolean): void {
    for (const [tableName, { policies, module }] of Object.entries(this.from.tables)) {
      for (const [name, sql] of Object.entries(policies)) {
        if (!doomed(tableName, name, sql)) continue;
        this.add(this.to.tables[tableName] ?? { module }, `DROP POLICY ${name} ON ${quote(tableName)};`);
        delete policies[name];
      }
    }
  }

  /** PostgreSQL will not change or drop a column that a policy uses. */
  public dropPoliciesUsing(table: string, column?: string): void {
    const mentions = (sql: string, word: string): boolean => new RegExp(`\\b${word}\\b`).test(sql);
    this.dropPolicies(
      (owner, _, sql) => (owner === table || mentions(sql, table)) && (column === undefined || mentions(sql, column)),
    );
  }

  public dropColumn(name: string, table: Table, column: string): void {
    this.dropPoliciesUsing(name, column);
    this.alter(table.columns[column], name, `DROP COLUMN ${quote(column)}`);
    delete table.columns[column];
    for (const parts of [table.indexes, table.foreignKeys]) {
      for (const [key, { columns }] of Object.entries<{ columns: string[] }>(parts))
        if (columns.includes(column)) delete parts[key];
    }
  }

  public dropTable(name: string): void {
    this.dropPoliciesUsing(name);
    const dropped = this.from.tables[name];
    delete this.from.tables[name];
    for (const [other, { foreignKeys }] of Object.entries(this.from.tables)) {
      for (const [key, { table }] of Object.entries(foreignKeys)) {
        if (table !== name) continue;
        this.alter(foreignKeys[key], other, `DROP CONSTRAINT ${quote(key)}`);
        delete foreignKeys[key];
      }
    }
    this.add(dropped, `DROP TABLE ${quote(name)};`);
  }

  public get unchanged(): boolean {
    return isDeepStrictEqual(this.from, this.to);
  }
}

/** `crm.Contact.company` for the column `companyId`. */
export function fieldLabel(table: Table, column: string): string {
  return `${table.label}.${Object.values(table.foreignKeys).find((key) => key.columns.at(-1) === column)?.field ?? column}`;
}
