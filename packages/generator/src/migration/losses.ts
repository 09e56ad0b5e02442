import { nearest } from '@/lib/core/suggest';
import { quote, sqlDefault } from '../storage/sql.js';
import type { Table } from '../storage/types.js';
import { fieldLabel, type Draft } from './draft.js';
import { retype } from './retypes.js';

const isLinks = (table: Table): boolean => !('id' in table.columns);

function targetOf(table: Table, column: string): string | undefined {
  return Object.values(table.foreignKeys).find((key) => key.columns.at(-1) === column)?.table;
}

/** A `renamedFrom` that matches nothing is harmless by itself, but beside a drop it is likely a slip. */
function renameHint(
  subject: string,
  dropped: string,
  old: object,
  next: Record<string, { renamedFrom?: string | undefined }>,
): string {
  const name = subject.split('.').at(-1);
  const strays = Object.entries(next).flatMap(([key, { renamedFrom }]) =>
    renamedFrom && !Object.hasOwn(old, key) && !Object.hasOwn(old, renamedFrom) ? renamedFrom : [],
  );
  return nearest(dropped, strays) === undefined
    ? `If it has a new name, give that \`renamedFrom: ${name}\`.`
    : `A \`renamedFrom\` names \`${nearest(dropped, strays)}\`, which never existed. Did you mean \`renamedFrom: ${name}\`?`;
}

export function dropTables(draft: Draft): void {
  for (const [name, old] of Object.entries(draft.from.tables)) {
    const next = draft.to.tables[name];
    const subject = next?.label ?? old.label;
    const what = isLinks(old) ? 'links' : 'rows';
    // Global and system tables differ in their policies alone.
    const ownerOf = ({ scope }: Table): string => (scope === 'system' ? 'global' : scope);
    if (!next) {
      const hint = renameHint(subject, name, draft.from.tables, draft.to.tables);
      draft.refusals.push({ subject, message: `\`${subject}\` would be dropped, with all its ${what}.`, hint });
    } else if (ownerOf(old) !== ownerOf(next)) {
      draft.refusals.push({
        subject,
        message: `\`${subject}\` moves from ${old.scope} to ${next.scope} scope. All its ${what} would be lost.`,
      });
    } else if (isLinks(old) && ['sourceId', 'targetId'].some((key) => targetOf(old, key) !== targetOf(next, key))) {
      draft.refusals.push({
        subject,
        message: `\`${subject}\` now leads to another model. All its links would be lost.`,
      });
    } else continue;
    draft.dropTable(name);
  }
}

function requireValues(draft: Draft, name: string, old: Table, next: Table): void {
  for (const [key, column] of Object.entries(next.columns)) {
    const before = old.columns[key];
    const fallback = sqlDefault(column);
    if (column.optional || (before ? !before.optional : fallback)) continue;
    if (fallback) {
      draft.add(column, `UPDATE ${quote(name)} SET ${quote(key)} = ${fallback} WHERE ${quote(key)} IS NULL;`);
      continue;
    }
    const subject = fieldLabel(next, key);
    draft.refusals.push({
      subject,
      message: before
        ? `\`${subject}\` becomes required and has no default, so the migration fails while a row has no value.`
        : `\`${subject}\` is new, required and has no default, so the rows that exist would have no value for it.`,
      hint: `Give it ${column.type === 'uuid' ? '' : 'a `default` or '}\`optional: true\`. If no row lacks a value in any database, --allow-drop goes ahead.`,
    });
  }
}

export function changeColumns(draft: Draft): void {
  for (const [name, old, next] of draft.kept()) {
    old.label = next.label;
    for (const key of Object.keys(old.columns)) {
      const column = next.columns[key];
      const subject = fieldLabel(old, key);
      if (!column) {
        const hint = renameHint(subject, key, old.columns, next.columns);
        draft.refusals.push({ subject, message: `\`${subject}\` would be dropped, with every value in it.`, hint });
      } else if (
        column.type === 'uuid' &&
        old.columns[key]?.type === 'uuid' &&
        targetOf(old, key) !== targetOf(next, key)
      ) {
        draft.refusals.push({
          subject,
          message: `\`${fieldLabel(next, key)}\` now leads to another model. All its links would be lost.`,
        });
      } else {
        retype(draft, name, old, key, column);
        continue;
      }
      draft.dropColumn(name, old, key);
    }
    requireValues(draft, name, old, next);
  }
}
