import { prismaEnumName } from '@/lib/schema/description';
import { sqlDefault, STORED_AS } from './sql.js';
import type { Column, ForeignKey, Index, Storage, Table } from './types.js';

const FILLED = {
  uuid: '@default(uuid(7))',
  now: '@default(now())',
  onUpdate: '@default(now()) @updatedAt',
  teamId: '@default(dbgenerated("nexus.team_id()"))',
  userId: '@default(dbgenerated("nexus.user_id()"))',
};

// NO ACTION is checked at the end of a statement, so deleting a team can take all its linked rows at once.
const ON_DELETE = { restrict: 'NoAction', cascade: 'Cascade', setNull: 'SetNull' };

function defaultOf(column: Column): string | undefined {
  if (column.filled) return FILLED[column.filled];
  if (column.default === undefined) return undefined;
  if (column.type === 'enum') return `@default(${prismaEnumName(column.default as string)})`;
  if (column.type === 'int' || column.type === 'boolean') return `@default(${JSON.stringify(column.default)})`;
  return `@default(dbgenerated(${JSON.stringify(sqlDefault(column))}))`;
}

function columnLine(name: string, column: Column): string {
  const [, type, native] = column.type === 'enum' ? ['', column.enum] : STORED_AS[column.type];
  return [name, `${type}${column.optional ? '?' : ''}`, defaultOf(column), native].filter(Boolean).join(' ');
}

function relationLine(name: string, key: ForeignKey, table: Table): string {
  const optional = key.columns.some((column) => table.columns[column]?.optional);
  const link = `fields: [${key.columns.join(', ')}], references: [${key.references.join(', ')}]`;
  return `${key.field} ${key.table}${optional ? '?' : ''} @relation("${name}", ${link}, onDelete: ${ON_DELETE[key.onDelete]}, onUpdate: NoAction, map: "${name}")`;
}

function indexLines(name: string, { columns, kind }: Index): string {
  return `@@${kind === 'primary' ? 'id' : (kind ?? 'index')}([${columns.join(', ')}], map: "${name}")`;
}

const block = (head: string, lines: string[]): string => `${head} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;

/** The Prisma schema of a database's shape, without a generator block. */
export function prismaSchema({ enums, tables }: Storage): string {
  const keys = Object.entries(tables).flatMap(([from, table]) =>
    Object.entries(table.foreignKeys).map(([name, key]) => ({ from, name, key })),
  );
  const incoming = Map.groupBy(keys, ({ key }) => key.table);
  return [
    block('datasource db', ['provider = "postgresql"']),
    ...Object.entries(enums).map(([name, values]) =>
      block(
        `enum ${name}`,
        values.map((value) => (prismaEnumName(value) === value ? value : `${prismaEnumName(value)} @map("${value}")`)),
      ),
    ),
    ...Object.entries(tables).map(([tableName, table]) =>
      block(`model ${tableName}`, [
        ...Object.entries(table.columns).map(([name, column]) => columnLine(name, column)),
        ...Object.entries(table.foreignKeys).map(([name, key]) => relationLine(name, key, table)),
        ...(incoming.get(tableName) ?? []).map(({ from, name, key }) => `${key.back} ${from}[] @relation("${name}")`),
        ...Object.entries(table.indexes).flatMap(([name, index]) =>
          index.kind === 'search' ? [] : indexLines(name, index),
        ),
      ]),
    ),
  ].join('\n');
}
