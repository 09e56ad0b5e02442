import { quote } from '../storage/sql.js';
import type { ForeignKey, Index } from '../storage/types.js';
import { fieldLabel, type Draft } from './draft.js';

interface Renamable {
  renamedFrom?: string | undefined;
}

/**
 * Applies each `renamedFrom` that is new since the snapshot. One may free the name that another wants, so this goes
 * round until none is left that can be done. Returns those whose new name is still taken.
 */
function renameAll<T extends Renamable>(
  old: Record<string, T>,
  next: Record<string, T>,
  rename: (from: string, to: string) => void,
): string[] {
  const waiting = new Map<string, string>();
  for (const [name, { renamedFrom }] of Object.entries(next)) {
    if (
      renamedFrom &&
      renamedFrom !== name &&
      Object.hasOwn(old, renamedFrom) &&
      old[name]?.renamedFrom !== renamedFrom
    )
      waiting.set(name, renamedFrom);
  }
  for (;;) {
    const [to, from] =
      [...waiting].find(([name, former]) => !Object.hasOwn(old, name) && Object.hasOwn(old, former)) ?? [];
    if (!to || !from) return [...waiting.keys()];
    waiting.delete(to);
    old[to] = old[from] as T;
    delete old[from];
    rename(from, to);
  }
}

function refuseTaken(draft: Draft, subject: string): void {
  const message = `\`${subject}\` cannot be renamed: its new name is in use, or something else takes its old data.`;
  draft.refusals.push({ subject, message, hint: 'Free the name first, generate, and then rename.', always: true });
}

export function renameTables(draft: Draft): void {
  const stuck = renameAll(draft.from.tables, draft.to.tables, (from, to) => {
    draft.alter(draft.to.tables[to], from, `RENAME TO ${quote(to)}`);
    for (const { foreignKeys } of Object.values(draft.from.tables))
      for (const key of Object.values(foreignKeys)) if (key.table === from) key.table = to;
  });
  for (const name of stuck) refuseTaken(draft, draft.to.tables[name]?.label ?? name);
}

export function renameColumns(draft: Draft): void {
  for (const [name, old, next] of draft.kept()) {
    const stuck = renameAll(old.columns, next.columns, (from, to) => {
      draft.alter(next.columns[to], name, `RENAME COLUMN ${quote(from)} TO ${quote(to)}`);
      for (const part of [...Object.values(old.indexes), ...Object.values(old.foreignKeys)]) {
        part.columns = part.columns.map((column) => (column === from ? to : column));
      }
    });
    for (const column of stuck) refuseTaken(draft, fieldLabel(next, column));
  }
}

const definitionOf = (part: Index | ForeignKey): string =>
  `${'table' in part ? part.table : part.kind} ${part.columns.join()}`;

/** Indexes and keys are named after their table and columns, so they follow a rename. Prisma would rebuild some. */
export function renameConstraints(draft: Draft): void {
  const moves: { rename(from: string, to: string): void; from: string; to: string }[] = [];
  for (const [table, old, next] of draft.kept()) {
    for (const kind of ['indexes', 'foreignKeys'] as const) {
      const wanted = new Map(
        Object.entries<Index | ForeignKey>(next[kind]).map(([name, part]) => [definitionOf(part), name]),
      );
      const renamed = Object.entries<Index | ForeignKey>(old[kind]).map(([from, part]): [string, unknown] => {
        const to = wanted.get(definitionOf(part)) ?? from;
        const owner = next[kind][to];
        const rename = (a: string, b: string): void =>
          kind === 'indexes'
            ? draft.add(owner, `ALTER INDEX ${quote(a)} RENAME TO ${quote(b)};`)
            : draft.alter(owner, table, `RENAME CONSTRAINT ${quote(a)} TO ${quote(b)}`);
        if (to !== from) moves.push({ rename, from, to });
        const names = kind === 'foreignKeys' ? next.foreignKeys[to] : undefined;
        return [to, { ...part, ...(names && { field: names.field, back: names.back }) }];
      });
      Object.assign(old, { [kind]: Object.fromEntries(renamed) });
    }
  }
  // As with columns, a name must be freed before it is taken.
  while (moves.length > 0) {
    const [move] = moves.splice(
      Math.max(
        0,
        moves.findIndex(({ to }) => !moves.some(({ from }) => from === to)),
      ),
      1,
    );
    move?.rename(move.from, move.to);
  }
}
