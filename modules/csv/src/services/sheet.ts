import { setImmediate as nextTurn } from 'node:timers/promises';
import { CsvError, parse, type Options } from 'csv-parse';
import { ApiError } from '@/lib/core/errors';
import type { Column } from '../domain/columns.js';
import { breaksIn, type Text } from '../domain/decode.js';

export interface SheetRow {
  /** Where it starts in the file. */
  line: number;
  cells: string[];
}

export interface Sheet {
  delimiter: string;
  columns: Column[];
  headerLine: number;
  /** Reads the rows below the header afresh. It gives at least one batch. */
  batches(): AsyncGenerator<Batch, void>;
}

export interface Batch {
  rows: SheetRow[];
  last: boolean;
}

/** So much of a file is in memory at a time. */
export const BATCH = { rows: 5000, characters: 2.5 * 2 ** 20 };
const MAX_ROWS = 1_000_000;
const MAX_COLUMNS = 1000;
const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN = 30;
const HEAD_CHARACTERS = 256 * 1024;
const MAX_ROW_MIB = 20;

// What is inside quotes is kept to the letter; only a bare cell is trimmed.
const OPTIONS: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
  max_record_size: MAX_ROW_MIB * 2 ** 20,
};

function unparsable({ code }: CsvError, line: number): ApiError {
  const why =
    code === 'CSV_QUOTE_NOT_CLOSED'
      ? 'a quotation mark is never closed'
      : code === 'CSV_MAX_RECORD_SIZE'
        ? `a row has more than ${MAX_ROW_MIB} MiB, or a quotation mark is never closed`
        : 'a quotation mark is out of place. Inside a cell, write it twice';
  return new ApiError('invalid', `Nothing was imported. On line ${line}: ${why}.`);
}

/** The rows that are not blank, some at a time. It pauses often, so that a large file holds up nothing else. */
async function* readRows(
  pieces: AsyncIterable<string> | string[],
  delimiter: string,
  firstLine = 1,
): AsyncGenerator<SheetRow[]> {
  const rows: SheetRow[] = [];
  let line = firstLine;
  const take = (cells: string[]): null => {
    if (cells.length > MAX_COLUMNS && cells.slice(MAX_COLUMNS).some(Boolean))
      throw new ApiError('too_large', `Line ${line} has more than ${MAX_COLUMNS} columns.`);
    if (cells.some((cell) => cell.trim() !== '')) rows.push({ line, cells: cells.slice(0, MAX_COLUMNS) });
    for (const cell of cells) line += breaksIn(cell);
    line++;
    return null;
  };
  const parser = parse({ ...OPTIONS, delimiter, on_record: take }).resume();
  const failure = new Promise<unknown>((resolve) => parser.on('error', resolve).on('end', resolve));
  for await (const piece of pieces) {
    parser.write(piece);
    await nextTurn();
    if (parser.errored) break;
    yield rows.splice(0);
  }
  parser.end();
  const error = await failure;
  yield rows;
  if (error) throw error instanceof CsvError ? unparsable(error, line) : (error as Error);
}

/** Those before any fault: a wrong separator can make quotes seem out of place, and the head may end inside a cell. */
async function firstRows(head: string, delimiter: string): Promise<SheetRow[]> {
  let rows: SheetRow[] = [];
  try {
    for await (const some of readRows([head], delimiter)) rows = rows.concat(some.slice(0, HEADER_WITHIN));
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
  }
  return rows.slice(0, HEADER_WITHIN);
}

/** The row and separator under which the most headers are known. Anything above that row is a title. */
async function findHeader(
  head: string,
  delimiters: string[],
  match: (header: string) => Column,
): Promise<{ delimiter: string; at: number }> {
  let best = { delimiter: delimiters[0] ?? ',', at: 0, known: 0, width: 0 };
  for (const delimiter of delimiters) {
    for (const [at, { cells }] of (await firstRows(head, delimiter)).entries()) {
      const [known, width] = [
        new Set(cells.filter((cell) => cell && match(cell).known)).size,
        cells.filter(Boolean).length,
      ];
      const wider = known === best.known && width > best.width && (known === 0 || at === best.at);
      if (known > best.known || wider) best = { delimiter, at, known, width };
    }
  }
  return best;
}

async function headOf(text: Text): Promise<string> {
  let head = '';
  for await (const piece of text()) if ((head += piece).length >= HEAD_CHARACTERS) break;
  return head;
}

async function* after(pieces: AsyncIterable<string>, characters: number): AsyncGenerator<string> {
  let left = characters;
  for await (const piece of pieces) {
    yield piece.slice(left);
    left = Math.max(0, left - piece.length);
  }
}

async function* inBatches(all: AsyncIterable<SheetRow[]>, wanted: (row: SheetRow) => boolean): AsyncGenerator<Batch> {
  let [rows, characters, count]: [SheetRow[], number, number] = [[], 0, 0];
  for await (const some of all) {
    for (const row of some.filter(wanted)) {
      if (++count > MAX_ROWS)
        throw new ApiError('too_large', `A file may have at most ${MAX_ROWS.toLocaleString('en')} rows.`);
      if (rows.length >= BATCH.rows || characters >= BATCH.characters) {
        yield { rows, last: false };
        [rows, characters] = [[], 0];
      }
      rows.push(row);
      for (const cell of row.cells) characters += cell.length + 1;
    }
  }
  yield { rows, last: true };
}

export async function readSheet(text: Text, match: (header: string) => Column): Promise<Sheet> {
  const start = await headOf(text);
  const [hint = '', declared] = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i.exec(start) ?? [];
  const head = start.slice(hint.length);
  const { delimiter, at } = await findHeader(head, declared && declared !== '"' ? [declared] : DELIMITERS, match);
  const read = (): AsyncGenerator<SheetRow[]> => readRows(after(text(), hint.length), delimiter, hint ? 2 : 1);
  let top: SheetRow[] = [];
  for await (const some of read()) if ((top = top.concat(some)).length > at) break;
  const header = top[at];
  if (!header) throw new ApiError('invalid', 'The file is empty.');
  // Files that were joined repeat it.
  const repeats = ({ cells }: SheetRow): boolean =>
    cells.length > 1 && header.cells.every((cell, index) => cell === cells[index]);
  // A table that was copied from a chat or a README.
  const closesFence = ({ cells }: SheetRow): boolean => head.startsWith('```') && cells.join() === '```';
  return {
    delimiter,
    columns: header.cells.map(match),
    headerLine: header.line,
    batches: () => inBatches(read(), (row) => row.line > header.line && !repeats(row) && !closesFence(row)),
  };
}
