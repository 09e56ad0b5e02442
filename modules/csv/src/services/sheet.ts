import { setImmediate as nextTurn } from 'node:timers/promises';
import { CsvError, parse, type Options } from 'csv-parse';
import { ApiError } from '@/lib/core/errors';
import type { Column } from '../domain/columns.js';

export interface SheetRow {
  /** Where it starts in the file. */
  line: number;
  cells: string[];
}

export interface Sheet {
  delimiter: string;
  columns: Column[];
  headerLine: number;
  rows: SheetRow[];
  /** False when it stopped at its limit. */
  whole: boolean;
}

const MAX_ROWS = 1_000_000;
const MAX_COLUMNS = 1000;
const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN = 30;
const CHUNK = 64 * 1024;

// What is inside quotes is kept to the letter; only a bare cell is trimmed.
const OPTIONS: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
};

function unparsable({ code }: CsvError, line: number): ApiError {
  const why =
    code === 'CSV_QUOTE_NOT_CLOSED'
      ? 'a quotation mark is never closed'
      : 'a quotation mark is out of place. Inside a cell, write it twice';
  return new ApiError('invalid', `Nothing was imported. On line ${line}: ${why}.`);
}

/** The first `limit` rows that are not blank. It pauses often, so that a large file holds up nothing else. */
async function readRows(text: string, delimiter: string, limit: number, firstLine = 1): Promise<SheetRow[]> {
  const rows: SheetRow[] = [];
  let line = firstLine;
  const take = (cells: string[]): null => {
    if (cells.length > MAX_COLUMNS && cells.slice(MAX_COLUMNS).some(Boolean))
      throw new ApiError('too_large', `Line ${line} has more than ${MAX_COLUMNS} columns.`);
    if (rows.length < limit && cells.some((cell) => cell.trim() !== ''))
      rows.push({ line, cells: cells.slice(0, MAX_COLUMNS) });
    for (const cell of cells) line += cell.match(/\r\n?|\n/g)?.length ?? 0;
    line++;
    return null;
  };
  const parser = parse({ ...OPTIONS, delimiter, on_record: take }).resume();
  const failure = new Promise<unknown>((resolve) => parser.on('error', resolve).on('end', resolve));
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length && rows.length < limit && !parser.errored; at += CHUNK) {
    parser.write(bytes.subarray(at, at + CHUNK));
    await nextTurn();
  }
  parser.end();
  const error = await failure;
  if (error && rows.length < limit) throw error instanceof CsvError ? unparsable(error, line) : (error as Error);
  return rows;
}

/** The row and separator under which the most headers are known. Anything above that row is a title. */
async function findHeader(
  text: string,
  delimiters: string[],
  match: (header: string) => Column,
): Promise<{ delimiter: string; at: number }> {
  let best = { delimiter: delimiters[0] ?? ',', at: 0, known: 0, width: 0 };
  for (const delimiter of delimiters) {
    // A wrong separator can make quotes seem out of place, and so can a fault further down.
    let rows: SheetRow[] = [];
    for (const limit of [HEADER_WITHIN, 5, 1])
      if (rows.length === 0) rows = await readRows(text.slice(0, 4 * CHUNK), delimiter, limit).catch(() => []);
    for (const [at, { cells }] of rows.entries()) {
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

export async function readSheet(file: string, match: (header: string) => Column, limit = MAX_ROWS + 1): Promise<Sheet> {
  const [hint = '', declared] = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i.exec(file) ?? [];
  const text = file.slice(hint.length);
  const { delimiter, at } = await findHeader(text, declared && declared !== '"' ? [declared] : DELIMITERS, match);
  const [header, ...rows] = (await readRows(text, delimiter, limit + at + 1, hint ? 2 : 1)).slice(at);
  if (!header) throw new ApiError('invalid', 'The file is empty.');
  if (rows.length > MAX_ROWS)
    throw new ApiError('too_large', `A file may have at most ${MAX_ROWS.toLocaleString('en')} rows.`);
  // Files that were joined repeat it.
  const repeats = ({ cells }: SheetRow): boolean =>
    cells.length > 1 && header.cells.every((cell, index) => cell === cells[index]);
  // A table that was copied from a chat or a README.
  const closesFence = ({ cells }: SheetRow): boolean => text.startsWith('```') && cells.join() === '```';
  return {
    delimiter,
    columns: header.cells.map(match),
    headerLine: header.line,
    whole: rows.length < limit,
    rows: rows.filter((row) => !repeats(row) && !closesFence(row)),
  };
}
