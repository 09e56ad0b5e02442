import { ReadableStream } from 'node:stream/web';
import { stringify } from 'csv-stringify/sync';
import type { StoredFile } from '@/lib/api';
import type { ApiActor } from '@/lib/api/context';
import { currentOperation, runOperation } from '@/lib/core/context';
import { invalidFields } from '@/lib/core/errors';
import { everyPage, isTruncated, projectionOf, summarise } from '@/lib/models';
import type { Projection, RawListQuery, RawSummaryQuery, Related } from '@/lib/models';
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

function plainText(field: FieldDescription, value: unknown): string {
  if (value === null || value === undefined) return '';
  if (field.many) return idsOf(value).join(', ');
  if (field.type === 'json') return JSON.stringify(value);
  return field.type === 'file' ? (value as StoredFile).name : String(value as string);
}

const cellOf = (field: FieldDescription, text: string): string =>
  isNumber(field) && Number.isFinite(Number(text)) ? text : neutralise(text);

/** The related rows at the end of a way, and whether some were left out. */
function follow(rows: WireRow[], [step, ...rest]: Related[], cut = false): [rows: WireRow[], cut: boolean] {
  if (!step) return [rows, cut];
  const values = rows.map((row) => row[step.link.name]);
  return follow(values.flatMap((value) => value ?? []) as WireRow[], rest, cut || values.some(isTruncated));
}

/** A column for each selected field of a related row, or else one with its name. The values of a list share a cell. */
function relatedColumns(way: Related[]): Column[] {
  const { link, path, selected, related } = way.at(-1) as Related;
  const column = (header: string, field: FieldDescription): Column => [
    header,
    (row) => {
      const [rows, cut] = follow([row], way);
      return cellOf(
        field,
        [...rows.map((other) => plainText(field, other[field.key])), ...(cut ? ['…'] : [])].join('; '),
      );
    },
  ];
  const title = titleField(link.to);
  // Every selection has `id`, whether or not it was asked for.
  const chosen = selected?.filter(({ key }) => key !== 'id' || selected.length + related.length === 1);
  const own = chosen?.map((field) => column(`${path}.${field.key}`, field)) ?? (title ? [column(path, title)] : []);
  return [...own, ...related.flatMap((next) => relatedColumns([...way, next]))];
}

/** `select` chooses the columns, and `include` adds one with each related row's name. */
function columnsOf(model: ModelDescription, { selected, related }: Projection): Column[] {
  const fields = selected ?? visibleFields(model).filter(({ key }) => key !== 'version' && key !== model.owner);
  const isBeside = ({ link }: Related, field: FieldDescription): boolean => !link.inverse && link.field === field;
  const columnsFor = (wanted: (one: Related) => boolean): Column[] =>
    related.filter(wanted).flatMap((one) => relatedColumns([one]));
  return [
    ...fields.flatMap((field): Column[] => [
      [field.key, (row) => cellOf(field, plainText(field, row[field.key]))],
      ...columnsFor((one) => isBeside(one, field)),
    ]),
    ...columnsFor((one) => !fields.some((field) => isBeside(one, field))),
  ];
}

/** Without the mark, Excel would not read it as UTF-8. */
const headerLine = (headers: string[]): string => `\uFEFF${stringify([headers], FORMAT)}`;

export class ExportService {
  /** A page is read only when the one before has been taken. The first is read here, so a bad query is a refusal. */
  public static async stream(actor: ApiActor | null, model: ModelDescription, query: RawListQuery): Promise<BodyInit> {
    const paging = (['take', 'skip', 'cursor', 'total'] as const).find((name) => query[name] !== undefined);
    if (paging) throw invalidFields({ [paging]: 'An export holds every row that matches.' });
    const operation = { ...currentOperation(), actor };
    const columns = columnsOf(model, projectionOf(model, query));
    const pages = everyPage(model, query);
    const read = (): Promise<IteratorResult<WireRow[], void>> => runOperation(operation, () => pages.next());
    const first = await read();

    async function* chunks(): AsyncGenerator<Uint8Array> {
      yield Buffer.from(headerLine(columns.map(([header]) => header)));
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

  /** A line for each group, and a column for each term. */
  public static async summary(model: ModelDescription, query: RawSummaryQuery): Promise<string> {
    const measures = [query.measure ?? []].flat();
    const terms = [...new Set([...[query.groupBy ?? []].flat(), ...(measures.length > 0 ? measures : ['count'])])];
    const cell = (value: unknown): string => {
      const text = value === null ? '' : String(value as string);
      return /^-\d+(\.\d+)?(e[+-]\d+)?$/.test(text) ? text : neutralise(text);
    };
    const lines = (await summarise(model, query)).map((row) => terms.map((term) => cell(row[term])));
    return headerLine(terms) + stringify(lines, FORMAT);
  }
}
