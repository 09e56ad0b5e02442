import { messageOf, SetupError } from '@/lib/core/setup-error';
import { SNAPSHOTS } from '@/lib/modules/stock';
import { filesBelow, readSource } from '../project/source-files.js';
import type { Owned, Snapshot, Storage, TableParts } from './types.js';

/** By the module's name. */
export type Shares = Map<string, Snapshot>;

export const PART_KINDS = ['columns', 'indexes', 'foreignKeys'] as const;

export const snapshotFile = (module: string): string => `${SNAPSHOTS}/${module}.json`;

export const isEmpty = ({ enums, tables, extensions }: Snapshot): boolean =>
  Object.keys({ ...enums, ...tables, ...extensions }).length === 0;

/** JSON with one line for each column, index or key, so that it reads well in a diff and merges line by line. */
function print(value: unknown, depth = 0): string {
  if (depth === 4 || value === null || typeof value !== 'object' || Array.isArray(value)) return JSON.stringify(value);
  const indent = '  '.repeat(depth);
  const lines = Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : `${indent}  ${JSON.stringify(key)}: ${print(item, depth + 1)}`,
  );
  return lines.length > 0 ? `{\n${lines.join(',\n')}\n${indent}}` : '{}';
}

export const printSnapshot = (snapshot: Snapshot): string => `${print(snapshot)}\n`;

export function readSnapshots(root: string, folder = SNAPSHOTS): Shares {
  const names = filesBelow(root, folder).filter((name) => name.endsWith('.json'));
  return new Map(
    names.map((name) => {
      try {
        return [name.slice(0, -'.json'.length), JSON.parse(readSource(root, `${folder}/${name}`)) as Snapshot];
      } catch (error) {
        throw new SetupError(
          `${folder}/${name} cannot be read: ${messageOf(error)}\nAfter a merge conflict, keep the lines of both sides.`,
        );
      }
    }),
  );
}

const partsOf = (table: TableParts): Owned[] => PART_KINDS.flatMap((kind) => Object.values<Owned>(table[kind]));

/** Joins modules' shares into one whole, which shares nothing with them. */
export function compose(given: Iterable<[string, Snapshot]>): Storage {
  const shares = JSON.parse(JSON.stringify([...given])) as [string, Snapshot][];
  for (const [module, { tables, extensions }] of shares) {
    const parts = [...Object.values(tables), ...Object.values(extensions)].flatMap(partsOf);
    for (const owned of [...Object.values(tables), ...parts]) owned.module = module;
  }
  const sorted = <T>(entries: [string, T][]): Record<string, T> =>
    Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  const storage = {
    enums: sorted(shares.flatMap(([, { enums }]) => Object.entries(enums))),
    enumModules: sorted(
      shares.flatMap(([module, { enums }]) => Object.keys(enums).map((name): [string, string] => [name, module])),
    ),
    tables: sorted(shares.flatMap(([, { tables }]) => Object.entries(tables))),
  };

  // A share may be older than a release that renamed a table. What it had there went along with the table.
  const current = (name: string): string => {
    const found = storage.tables[name]
      ? name
      : Object.keys(storage.tables).find((other) => storage.tables[other]?.renamedFrom === name);
    if (found) return found;
    throw new SetupError(
      `A file in ${SNAPSHOTS} builds on the table ${name}, which no module has. If one branch renamed it while another extended it, take one branch's migration and snapshot out, and generate again.`,
    );
  };
  for (const [name, parts] of shares.flatMap(([, { extensions }]) => Object.entries(extensions)))
    for (const kind of PART_KINDS) Object.assign(storage.tables[current(name)]?.[kind] ?? {}, parts[kind]);
  for (const { foreignKeys } of Object.values(storage.tables))
    for (const key of Object.values(foreignKeys)) key.table = current(key.table);
  return storage;
}
