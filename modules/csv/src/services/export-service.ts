import { ReadableStream } from 'node:stream/web';
import { stringify } from 'csv-stringify/sync';
import type { StoredFile } from '@/lib/api';
import type { ApiActor } from '@/lib/api/context';
import { currentOperation, runOperation } from '@/lib/core/context';
import { invalidFields } from '@/lib/core/errors';
import { describe, everyPage, projectionOf, type RawListQuery } from '@/lib/models';
import {
  idsOf,
  isNumber,
  titleField,
  visibleFields,
  type FieldDescription,
  type ModelDescription,
  type WireRow,
} from '@/lib/models/description';
import { neutralise } from '../domain/formulas.js';

type Column = [header: string, cell: (row: WireRow) => string];

// A space at either end survives only in quotes. Some spreadsheets also split at semicolons and tabs.
const FORMAT = { record_delimiter: '\r\n', quoted_match: /^\s|\s$|[;\t\r\n]/ };

function textOf(field: FieldDescription, value: unknown): string {
  if (value === null || value === undefined) return '';
  if (field.many) return idsOf(value).join(', ');
  const text =
    field.type === 'json'
      ? JSON.stringify(value)
      : field.type === 'file'
        ? (value as StoredFile).name
        : String(value as string);
  return isNumber(field) && Number.isFinite(Number(text)) ? text : neutralise(text);
}

/** `select` chooses the columns, and `include` adds one with each related row's name. */
function columnsOf(model: ModelDescription, query: RawListQuery): Column[] {
  const { selected, included } = projectionOf(model, query);
  const fields = selected ?? visibleFields(model).filter(({ key }) => key !== 'version' && key !== model.owner);
  const names = included.flatMap((field): [FieldDescription, Column][] => {
    const key = titleField(describe(field.target))?.key;
    const cell = (row: WireRow): string =>
      neutralise(([row[field.name] ?? []].flat() as WireRow[]).map((other) => other[key ?? '']).join('; '));
    return key ? [[field, [field.name, cell]]] : [];
  });
  const namesOf = (wanted: (field: FieldDescription) => boolean): Column[] =>
    names.filter(([field]) => wanted(field)).map(([, column]) => column);
  return [
    ...[...new Set(fields)].flatMap((field): Column[] => [
      [field.key, (row) => textOf(field, row[field.key])],
      ...namesOf((other) => other === field),
    ]),
    ...namesOf((field) => !fields.includes(field)),
  ];
}

export class ExportService {
  /** A page is read only when the one before has been taken. The first is read here, so a bad query is a refusal. */
  public static async stream(actor: ApiActor | null, model: ModelDescription, query: RawListQuery): Promise<BodyInit> {
    const paging = (['take', 'skip', 'cursor', 'total'] as const).find((name) => query[name] !== undefined);
    if (paging) throw invalidFields({ [paging]: 'An export holds every row that matches.' });
    const operation = { ...currentOperation(), actor };
    const columns = columnsOf(model, query);
    const pages = everyPage(model, query);
    const read = (): Promise<IteratorResult<WireRow[], void>> => runOperation(operation, () => pages.next());
    const first = await read();

    async function* chunks(): AsyncGenerator<Uint8Array> {
      // Without the mark, Excel would not read it as UTF-8.
      yield Buffer.from(`\uFEFF${stringify([columns.map(([header]) => header)], FORMAT)}`);
      for (let page = first; !page.done; page = await read()) {
        yield Buffer.from(
          stringify(
            page.value.map((row) => columns.map(([, cell]) => cell(row))),
            FORMAT,
          ),
        );
      }
    }
    return ReadableStream.from(chunks()) as unknown as BodyInit;
  }
}
