import { quote } from '../storage/sql.js';
import type { Index, Table } from '../storage/types.js';
import type { Draft, Statement } from './draft.js';

const searchIndexesOf = (table: Table): [string, Index][] =>
  Object.entries(table.indexes).filter(([, { kind }]) => kind === 'search');

/** Before columns change: PostgreSQL would try to build the index anew, on what is no longer text. */
export function dropSearchIndexes(draft: Draft): void {
  for (const [, old, next] of draft.kept()) {
    const wanted = searchIndexesOf(next).map(([, { columns }]) => columns.join());
    for (const [name, index] of searchIndexesOf(old)) {
      if (wanted.includes(index.columns.join())) continue;
      draft.add(index, `DROP INDEX ${quote(name)};`);
      delete old.indexes[name];
    }
  }
}

/** `nexus.search` reads this very form: `nexus.search_keys` of the owner and the text. */
export function newSearchIndexes({ from, to }: Draft): Statement[] {
  return Object.entries(to.tables).flatMap(([tableName, table]) =>
    searchIndexesOf(table)
      .filter(([name]) => !from.tables[tableName]?.indexes[name])
      .map(([name, { columns, module = '' }]) => {
        const owner = columns.find((key) => table.columns[key]?.type === 'uuid');
        const texts = columns.filter((key) => key !== owner).map((key) => `coalesce(${quote(key)}, '')`);
        const keys = `nexus.search_keys(${owner ? quote(owner) : 'NULL'}, nexus.search_text(${texts.join(` || E'\\n' || `)}))`;
        const how = from.tables[tableName] ? 'INDEX CONCURRENTLY' : 'INDEX';
        // Every search reads the whole list of entries that are not yet sorted in.
        const sql = `CREATE ${how} ${quote(name)} ON ${quote(tableName)} USING gin (${keys}) WITH (gin_pending_list_limit = 256);`;
        return { module, sql };
      }),
  );
}
