import { setImmediate as nextTurn } from 'node:timers/promises';
import { v7 as uuidv7 } from 'uuid';
import { suggest } from '@/lib/i18n/text';
import {
  chunks,
  isNumber,
  isUuid,
  wordsOf,
  type Data,
  type FieldDescription,
  type ModelDescription,
} from '@/lib/models/description';
import { cellReader, type CellReader } from '../domain/cells.js';
import { isImportable } from '../domain/columns.js';
import { MAX_PROBLEMS, type Problem } from '../domain/problems.js';
import { Unreadable, type Answers } from '../domain/questions.js';
import { inEveryLanguage } from './labels.js';
import { LinkFinder } from './links.js';
import type { Sheet, SheetRow } from './sheet.js';

/** A row of the file, in wire values. */
export interface Draft {
  line: number;
  id: string;
  /** Whether the file gave that id. Only then can it be a row that is there. */
  named: boolean;
  /** Undefined for an empty cell. A cell that could not be read has no key. */
  values: Data;
  faulty: boolean;
}

export function headerProblems(model: ModelDescription, { columns, headerLine: line, rows }: Sheet): Problem[] {
  const names = model.fields.filter((field) => isImportable(field) && !field.hidden).map(({ name }) => name);
  // Otherwise a file of one row and no header would pass for a header and no rows.
  if (rows.length === 0 && !columns.some(({ known }) => known))
    return [{ line, column: null, message: `It must name the columns, such as ${names.slice(1, 4).join(', ')}.` }];
  return columns.flatMap(({ header, field, known }, at): Problem[] => {
    const column = header.slice(0, 80).toWellFormed() || `${at + 1}`;
    if (field && !field.target && columns.findIndex((other) => other.field === field) < at)
      return [{ line, column, message: `Another column is ${field.name} already.` }];
    if (known || rows.every(({ cells }) => !cells[at])) return [];
    return [
      {
        line,
        column,
        message: `No field matches it. ${suggest(header, names)} Or map it, or leave it out, with \`mapping\`.`,
      },
    ];
  });
}

/** Turns cells into values, and names into ids. What it cannot read is added to `problems`. */
export async function draftRows(
  model: ModelDescription,
  sheet: Sheet,
  answers: Answers,
  problems: Problem[],
): Promise<Draft[]> {
  const { columns, rows, delimiter } = sheet;
  const cellsAt = (at: number): string[] => rows.flatMap(({ cells }) => cells[at]?.trim() || []);
  const numbers = (): string[] => columns.flatMap(({ field }, at) => (field && isNumber(field) ? cellsAt(at) : []));
  const labelsOf = (value: string): string[] => inEveryLanguage(wordsOf(value));
  const readers = columns.flatMap(({ header, field }, at) =>
    field
      ? {
          at,
          header,
          field,
          read: cellReader(
            { header, field, cells: () => cellsAt(at), numbers, delimiter, labelsOf },
            answers,
          ) satisfies CellReader,
        }
      : [],
  );

  function attempt(draft: Draft, column: string, key: string, read: () => unknown): void {
    try {
      draft.values[key] = read();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      delete draft.values[key];
      draft.faulty = true;
      if (problems.length < 10 * MAX_PROBLEMS) problems.push({ line: draft.line, column, message: error.message });
    }
  }

  const seen = new Set<string>();
  function idOf(cell: unknown): string | undefined {
    if (cell === undefined) return undefined;
    if (!isUuid(cell)) throw new Unreadable('Must be the id of a record here. Leave the column out for new ones.');
    if (seen.size === seen.add(cell.toLowerCase()).size) throw new Unreadable('An earlier line has this id.');
    return cell.toLowerCase();
  }

  function draftOf({ line, cells }: SheetRow): Draft {
    const draft: Draft = { line, id: '', named: false, values: {}, faulty: false };
    if (cells.slice(columns.length).some(Boolean)) {
      problems.push({
        line,
        column: null,
        message: `It has more cells than the header. Put a cell that holds “${delimiter}” in quotes.`,
      });
      return { ...draft, id: uuidv7(), faulty: true };
    }
    for (const { at, header, field, read } of readers) {
      const cell = (): unknown => read(cells[at] ?? '');
      const linked = (): unknown =>
        [...((draft.values[field.key] as unknown[] | undefined) ?? []), cell() ?? []].flat();
      attempt(draft, header, field.key, field.target ? linked : field.key === 'id' ? () => idOf(cell()) : cell);
    }
    const { id, ...values } = draft.values;
    return { ...draft, id: (id as string | undefined) ?? uuidv7(), named: id !== undefined, values };
  }

  const drafts: Draft[] = [];
  for (const some of chunks(rows, 2000)) drafts.push(...(await nextTurn(some)).map(draftOf));

  const relations = new Map<FieldDescription, string>(
    readers.flatMap(({ field, header }) => (field.target ? [[field, header] as const] : [])),
  );
  for (const [field, header] of relations) {
    const cellsOf = ({ values }: Draft): string[] => (values[field.key] as string[] | undefined) ?? [];
    const finder = new LinkFinder(field);
    await finder.load(drafts.flatMap(cellsOf));
    if (field.target === model.key) finder.add(drafts.map(({ id, values }) => ({ ...values, id })));
    for (const draft of drafts)
      attempt(draft, header, field.key, () => (cellsOf(draft).length > 0 ? finder.resolve(cellsOf(draft)) : undefined));
  }
  return drafts;
}
