import { isDeepStrictEqual } from 'node:util';
import { prismaSchema } from '../storage/prisma-schema.js';
import { PART_KINDS } from '../storage/snapshots.js';
import { quote } from '../storage/sql.js';
import type { ForeignKey, Owned, Storage, Table } from '../storage/types.js';
import { buildConcurrently } from './concurrent-indexes.js';
import type { Draft, Statement } from './draft.js';
import { diffSchemas } from './engine.js';
import { newSearchIndexes } from './search-indexes.js';

/** Makes one module's parts of `state` what they are in `to`, as far as the tables that they need are there. */
function takeShare(state: Storage, to: Storage, module: string): void {
  for (const [name, table] of Object.entries(to.tables))
    if (table.module === module)
      state.tables[name] ??= { ...table, columns: {}, indexes: {}, foreignKeys: {}, policies: {} };
  for (const [name, table] of Object.entries(state.tables)) {
    for (const kind of PART_KINDS) {
      const [parts, wanted] = [table[kind], to.tables[name]?.[kind] ?? {}] as [
        Record<string, Owned>,
        Record<string, Owned>,
      ];
      for (const key of new Set([...Object.keys(parts), ...Object.keys(wanted)])) {
        const part = wanted[key];
        if ((part ?? parts[key])?.module !== module) continue;
        if (!part) delete parts[key];
        else if (kind !== 'foreignKeys' || state.tables[(part as ForeignKey).table]) parts[key] = part;
      }
    }
  }
  for (const name of Object.keys(state.enums))
    if (!to.enums[name] && state.enumModules[name] === module) delete state.enums[name];
}

/** `takeShare` replaces parts and never changes one, so a copy can share them. */
function copyOf(storage: Storage): Storage {
  const tables = Object.entries(storage.tables).map(([name, table]): [string, Table] => [
    name,
    { ...table, columns: { ...table.columns }, indexes: { ...table.indexes }, foreignKeys: { ...table.foreignKeys } },
  ]);
  return { ...storage, enums: { ...storage.enums }, tables: Object.fromEntries(tables) };
}

/** The schema of just the tables that change and those that they refer to, since the engine's time grows with it. */
function excerpt(storage: Storage, changed: string[], targets: string[]): string {
  const tables = Object.entries(storage.tables)
    .filter(([name]) => changed.includes(name) || targets.includes(name))
    .map(([name, table]): [string, Table] => [name, changed.includes(name) ? table : { ...table, foreignKeys: {} }]);
  return prismaSchema({ ...storage, tables: Object.fromEntries(tables) });
}

/** What is left for Prisma's engine, one module at a time. A second round is for keys to a later module's new table. */
async function diffByModule({ from, to }: Draft, order: string[]): Promise<Statement[]> {
  const [state, statements] = [copyOf(from), [] as Statement[]];
  for (const module of [...order, ...order]) {
    const before = copyOf(state);
    takeShare(state, to, module);
    const changed = Object.keys(state.tables).filter(
      (name) => !isDeepStrictEqual(before.tables[name], state.tables[name]),
    );
    if (changed.length === 0 && isDeepStrictEqual(before.enums, state.enums)) continue;
    const keys = [before, state].flatMap(({ tables }) =>
      changed.flatMap((name) => Object.values(tables[name]?.foreignKeys ?? {})),
    );
    const targets = keys.map(({ table }) => table);
    const diff = (await diffSchemas(excerpt(before, changed, targets), excerpt(state, changed, targets)))
      .replace(/^-- (CreateSchema\n.*|This is an empty migration\.)\n?/m, '')
      // Without its column, SET NULL would clear the owner too.
      .replace(/(FOREIGN KEY \("\w+", ("\w+")\) REFERENCES .* ON DELETE SET NULL)/g, '$1 ($2)');
    const sealed = changed
      .filter((table) => !before.tables[table])
      .map((table) => `ALTER TABLE ${quote(table)} ENABLE ROW LEVEL SECURITY;`);
    if (diff.trim()) statements.push({ module, sql: `\n${[diff.trim(), '', ...sealed].join('\n')}` });
  }
  return statements;
}

function newPolicies({ from, to }: Draft): Statement[] {
  return Object.entries(to.tables).flatMap(([table, { policies, module = '' }]) =>
    Object.entries(policies)
      .filter(([name]) => !from.tables[table]?.policies[name])
      .map(([name, sql]) => ({ module, sql: `CREATE POLICY ${name} ON ${quote(table)} ${sql};` })),
  );
}

/** What these depend on is not always named in them, so they keep their order. */
const CHANGES_WHAT_EXISTS = /\b(DROP|RENAME|ALTER COLUMN|ADD VALUE)\b/;
const ADDED = /(?:CREATE (?:TABLE|TYPE)|ADD COLUMN) +"(\w+)"/g;

/** Whether two statements could run the other way round. */
function areIndependent(earlier: Statement, later: Statement): boolean {
  if ([earlier, later].some(({ sql }) => CHANGES_WHAT_EXISTS.test(sql))) return false;
  return ![...earlier.sql.matchAll(ADDED)].some(([, name]) => new RegExp(`\\b${name}\\b`).test(later.sql));
}

/**
 * The whole change, as one part for each module. Where two modules' statements must take turns, a module has several.
 * `order` is the load order, with the modules that are being removed.
 */
export async function splitByModule(draft: Draft, order: string[]): Promise<Statement[]> {
  const parts: Statement[] = [];
  for (const statement of [
    ...draft.statements,
    ...(await diffByModule(draft, order)),
    ...newSearchIndexes(draft),
    ...newPolicies(draft),
  ]) {
    const at = parts.findLastIndex(({ module }) => module === statement.module);
    const [own, ...between] = at < 0 ? [] : parts.slice(at);
    if (own && between.every((part) => areIndependent(part, statement))) own.sql += `\n${statement.sql}`;
    else if (own && between.every((part) => areIndependent(own, part)))
      parts.splice(at, Infinity, ...between, { ...own, sql: `${own.sql}\n${statement.sql}` });
    else parts.push({ ...statement });
  }
  return parts.map(({ module, sql }) => ({ module, sql: buildConcurrently(sql, draft) }));
}
