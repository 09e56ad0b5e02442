import { messageOf, SetupError } from '@/lib/core/setup-error';
import { filesBelow, readSource } from '../project/source-files.js';
import type { Snapshot, Storage } from './types.js';

/** Outside the module's own folder, so that deleting that folder shows as a drop. */
export const SNAPSHOTS = 'prisma/snapshots';

/** JSON with one line for each column, index or key, so that it reads well in a diff and merges line by line. */
function print(value: unknown, depth = 0): string {
  if (depth === 4 || value === null || typeof value !== 'object' || Array.isArray(value)) return JSON.stringify(value);
  const indent = '  '.repeat(depth);
  const lines = Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : `${indent}  ${JSON.stringify(key)}: ${print(item, depth + 1)}`,
  );
  return lines.length > 0 ? `{\n${lines.join(',\n')}\n${indent}}` : '{}';
}

export function snapshotFiles(snapshots: Map<string, Snapshot>): [string, string][] {
  return [...snapshots]
    .filter(([, { enums, tables, extensions }]) => Object.keys({ ...enums, ...tables, ...extensions }).length > 0)
    .map(([module, snapshot]) => [`${SNAPSHOTS}/${module}.json`, `${print(snapshot)}\n`]);
}

export function readSnapshots(root: string): Snapshot[] {
  return filesBelow(root, SNAPSHOTS)
    .filter((name) => name.endsWith('.json'))
    .map((name) => {
      try {
        return JSON.parse(readSource(root, `${SNAPSHOTS}/${name}`)) as Snapshot;
      } catch (error) {
        throw new SetupError(
          `${SNAPSHOTS}/${name} cannot be read: ${messageOf(error)}\nAfter a merge conflict, keep the lines of both sides.`,
        );
      }
    });
}

/** Joins modules' shares into one whole, which shares nothing with them. */
export function compose(shares: Iterable<Snapshot>): Storage {
  const snapshots = JSON.parse(JSON.stringify([...shares])) as Snapshot[];
  const sorted = <T>(entries: [string, T][]): Record<string, T> =>
    Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  const storage = {
    enums: sorted(snapshots.flatMap(({ enums }) => Object.entries(enums))),
    tables: sorted(snapshots.flatMap(({ tables }) => Object.entries(tables))),
  };
  for (const [name, parts] of snapshots.flatMap(({ extensions }) => Object.entries(extensions))) {
    const table = storage.tables[name];
    if (!table) {
      throw new SetupError(
        `A file in ${SNAPSHOTS} extends the table ${name}, which none of them has. If one branch renamed it while another extended it, take one branch's migration and snapshot out, and generate again.`,
      );
    }
    Object.assign(table.columns, parts.columns);
    Object.assign(table.indexes, parts.indexes);
    Object.assign(table.foreignKeys, parts.foreignKeys);
  }
  return storage;
}
