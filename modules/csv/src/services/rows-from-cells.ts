import { setImmediate as nextTurn } from 'node:timers/promises';
import { v7 as uuidv7 } from 'uuid';
import { suggest } from '@/lib/i18n/text';
import {
  chunks,
  isRequired,
  isUuid,
  wordsOf,
  type Data,
  type FieldDescription,
  type ModelDescription,
} from '@/lib/models/description';
import { cellReader } from '../domain/cells.js';
import { isImportable, type Column } from '../domain/columns.js';
import { MAX_PROBLEMS, type Problem } from '../domain/problems.js';
import { Unreadable, type Answers } from '../domain/questions.js';
import { inEveryLanguage } from './labels.js';
import { LinkFinder, NoSuchRecord } from './links.js';
import type { OwnLinks } from './own-links.js';
import type { Sheet, SheetRow } from './sheet.js';
import type { Survey } from './survey.js';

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

export function headerProblems(
  model: ModelDescription,
  { columns, headerLine: line }: Sheet,
  survey: Survey,
): Problem[] {
  const names = model.fields.filter((field) => isImportable(field) && !field.hidden).map(({ name }) => name);
  // Otherwise a file of one row and no header would pass for a header and no rows.
  if (survey.rows === 0 && !columns.some(({ known }) => known))
    return [{ line, column: null, message: `It must name the columns, such as ${names.slice(1, 4).join(', ')}.` }];
  return columns.flatMap(({ header, field, known }, at): Problem[] => {
    const column = header.slice(0, 80).toWellFormed() || `${at + 1}`;
    if (field && !field.target && columns.findIndex((other) => other.field === field) < at)
      return [{ line, column, message: `Another column is ${field.name} already.` }];
    if (known || !survey.columns[at]?.hasData) return [];
    return [
      {
        line,
        column,
        message: `No field matches it. ${suggest(header, names)} Or map it, or leave it out, with \`mapping\`.`,
      },
    ];
  });
}

/** Gives what turns cells into values, and names into ids, a batch at a time. What it cannot read is added to `problems`. */
export function rowReader(
  model: ModelDescription,
  { columns, delimiter }: Sheet,
  survey: Survey,
  answers: Answers,
  problems: Problem[],
): (rows: SheetRow[], ownLinks?: OwnLinks) => Promise<Draft[]> {
  const labelsOf = (value: string): string[] => inEveryLanguage(wordsOf(value));
  const readers = survey.columns.flatMap((clues, at) => {
    const { header, field } = columns[at] as Column;
    if (!field) return [];
    const read = cellReader({ header, field, clues, allClues: survey.columns, delimiter, labelsOf }, answers);
    return { at, header, field, read };
  });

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
    if (survey.mayRepeat(cell) && seen.size === seen.add(cell.toLowerCase()).size)
      throw new Unreadable('An earlier line has this id.');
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

  async function link(drafts: Draft[], field: FieldDescription, header: string, ownLinks?: OwnLinks): Promise<void> {
    const cellsOf = ({ values }: Draft): string[] => (values[field.key] as string[] | undefined) ?? [];
    const finder = new LinkFinder(field);
    await finder.load(drafts.flatMap(cellsOf));
    if (field.target === model.key) finder.add(drafts.map(({ id, values }) => ({ ...values, id })));
    const later = field.target === model.key && !isRequired(field) ? ownLinks : undefined;
    for (const draft of drafts) {
      const cells = cellsOf(draft);
      const postponed = cells.length > 0 && later !== undefined && finder.find(cells) instanceof NoSuchRecord;
      if (cells.length > 0) later?.add({ line: draft.line, id: draft.id, key: field.key, header, cells, postponed });
      if (postponed) delete draft.values[field.key];
      else attempt(draft, header, field.key, () => (cells.length > 0 ? finder.resolve(cells) : undefined));
    }
  }

  const relations = new Map<FieldDescription, string>(
    readers.flatMap(({ field, header }) => (field.target ? [[field, header] as const] : [])),
  );
  return async (rows, ownLinks) => {
    const drafts: Draft[] = [];
    for (const some of chunks(rows, 2000)) drafts.push(...(await nextTurn(some)).map(draftOf));
    for (const [field, header] of relations) await link(drafts, field, header, ownLinks);
    return drafts;
  };
}
