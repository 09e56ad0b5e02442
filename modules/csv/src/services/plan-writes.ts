import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { ApiError } from '@/lib/core/errors';
import {
  chunks,
  idsOf,
  isRequired,
  wordsOf,
  type Data,
  type FieldDescription,
  type ModelDescription,
  type WireRow,
} from '@/lib/models/description';
import { parseInput, schemasOf, withDefaults } from '@/lib/models/model-schemas';
import { ModelStore, present, projectionOf } from '@/lib/models';
import type { Column } from '../domain/columns.js';
import { MAX_PROBLEMS, type Problem } from '../domain/problems.js';
import type { Draft } from './rows-from-cells.js';

export interface Write {
  line: number;
  id: string;
  data: Data;
}

export interface Plan {
  creates: Write[];
  updates: Write[];
  /** The rows of the file that are there already, changed or not. */
  matched: number;
}

export function problemsOf(error: ApiError, line: number, model: ModelDescription, columns: Column[]): Problem[] {
  if (!error.fields) return [{ line, column: null, message: error.message }];
  return Object.entries(error.fields).map(([path, message]) => {
    const key = path.split('.')[0];
    const name = model.fields.find((field) => field.key === key)?.name ?? path;
    const column = columns.find(({ field }) => field?.key === key)?.header;
    return column
      ? { line, column, message }
      : { line, column: wordsOf(name), message: `${message} The file has no such column.` };
  });
}

const isEmpty = (value: unknown): boolean =>
  value === null || value === '' || (Array.isArray(value) && value.length === 0);

/** An empty cell gives the default, or else nothing. It leaves alone a value that is empty too, or hidden. */
function changesTo(model: ModelDescription, existing: WireRow, values: Data): Data {
  const defaults = withDefaults(model, {});
  const given = model.fields.flatMap(({ key, hidden, type }): [string, unknown][] => {
    if (!(key in values)) return [];
    if (values[key] !== undefined) return isDeepStrictEqual(values[key], existing[key]) ? [] : [[key, values[key]]];
    return hidden || existing[key] === null || (type !== 'json' && isEmpty(existing[key]))
      ? []
      : [[key, defaults[key] ?? null]];
  });
  const parsed = parseInput(model, schemasOf(model).update, Object.fromEntries(given));
  return Object.fromEntries(Object.entries(parsed).filter(([key, value]) => !isDeepStrictEqual(value, existing[key])));
}

function creationOf(model: ModelDescription, { id, values }: Draft): Data {
  // For a required text that may be blank, blank is what an empty cell says.
  const blanks = model.fields.filter(
    (field) => field.min === 0 && /^(string|text)$/.test(field.type) && isRequired(field) && field.key in values,
  );
  return parseInput(model, schemasOf(model).create, {
    ...values,
    ...Object.fromEntries(blanks.map(({ key }) => [key, values[key] ?? ''])),
    id,
  });
}

/** A link to another new row of the same file is made afterwards, when both are there. */
function deferOwnLinks(model: ModelDescription, { creates, updates }: Plan): void {
  const own = model.fields.filter(
    (field): field is FieldDescription => field.target === model.key && !isRequired(field),
  );
  const fresh = new Set(own.length > 0 ? creates.map(({ id }) => id) : []);
  for (const { line, id, data } of own.length > 0 ? creates : []) {
    const later = own.filter(({ key }) => idsOf(data[key]).some((other) => fresh.has(other)));
    if (later.length > 0)
      updates.push({ line, id, data: Object.fromEntries(later.map(({ key }) => [key, data[key]])) });
    for (const { key } of later) delete data[key];
  }
}

/** Validates each row as the API would, and sorts out what is new, what changes and what is as it was. */
export async function planWrites(
  model: ModelDescription,
  columns: Column[],
  drafts: Draft[],
  problems: Problem[],
): Promise<Plan> {
  const plan: Plan = { creates: [], updates: [], matched: 0 };
  for (const batch of chunks(drafts, 500)) {
    const ids = batch.flatMap(({ id, named }) => (named ? id : []));
    // Through the `read` filters, as the export was, so that a masked value is not written back.
    const stored =
      ids.length > 0
        ? await present(model, await ModelStore.of(model).byIds(ids), projectionOf(model))
        : await nextTurn([]);
    const existing = new Map(stored.map((row) => [row.id, row]));
    for (const draft of batch) {
      const { line, id, values, faulty } = draft;
      const row = existing.get(id);
      try {
        const data = row ? changesTo(model, row, values) : creationOf(model, draft);
        if (row) plan.matched++;
        if (!row || Object.keys(data).length > 0) (row ? plan.updates : plan.creates).push({ line, id, data });
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        // A cell that could not be read would now seem to be missing as well.
        const fresh = Object.entries(error.fields ?? {}).filter(([key]) => !faulty || key in values);
        problems.push(
          ...problemsOf(new ApiError('invalid', error.message, Object.fromEntries(fresh)), line, model, columns),
        );
      }
    }
    if (problems.filter(({ line }) => line <= (batch.at(-1)?.line ?? 0)).length > MAX_PROBLEMS) break;
  }
  deferOwnLinks(model, plan);
  return plan;
}
