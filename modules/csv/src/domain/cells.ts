import { isNumber, type FieldDescription } from '@/lib/models/description';
import { squeeze } from './columns.js';
import { dateOrderOf, readDate, readMoment, type OrderClues } from './dates.js';
import { restore } from './formulas.js';
import { decimalMarkOf, readNumber, type MarkClues } from './numbers.js';
import { Unreadable, type Answers } from './questions.js';

/** Undefined for an empty cell. */
export type CellReader = (cell: string) => unknown;

export interface ColumnFacts {
  header: string;
  field: FieldDescription;
  clues: OrderClues & MarkClues;
  /** Those of every column of the file. */
  allClues: MarkClues[];
  delimiter: string;
  /** What screens call an enum's value. */
  labelsOf(value: string): string[];
}

const YES = new Set('true t yes y 1 on x ✓ ✔ ja wahr oui vrai si sí sì sim verdadero vero waar'.split(' '));
const NO = new Set('false f no n 0 off nein falsch non faux não falso nee onwaar'.split(' '));
/** How programs and people write "nothing" where that cannot be a value. */
const NOTHING = /^(null|none|nil|nan|#?n\/?a|\\n|[-–—])$/i;

function readBoolean(cell: string): boolean {
  const word = cell.toLowerCase();
  if (!YES.has(word) && !NO.has(word)) throw new Unreadable('Must be yes or no.');
  return YES.has(word);
}

function readJson(cell: string): unknown {
  try {
    return JSON.parse(cell);
  } catch {
    throw new Unreadable('Must be valid JSON.');
  }
}

/** Undefined when two values differ only in what is squeezed out. */
function enumFinder({ field: { values = [] }, labelsOf }: ColumnFacts): (cell: string) => string | undefined {
  const loose = Map.groupBy(
    values.flatMap((value) => [value, ...labelsOf(value)].map((words) => ({ value, words: squeeze(words) }))),
    ({ words }) => words,
  );
  return (cell) => {
    const meant = new Set(loose.get(squeeze(cell))?.map(({ value }) => value));
    return values.includes(cell) ? cell : meant.size === 1 ? [...meant][0] : undefined;
  };
}

function numberReader(facts: ColumnFacts, answers: Answers): CellReader {
  const { type } = facts.field;
  const mark = answers.decimalMark ?? decimalMarkOf(facts.header, facts.clues, facts.allClues, facts.delimiter);
  return (cell) => {
    const text = readNumber(cell, mark);
    if (type === 'bigint' && /e/i.test(text))
      throw new Unreadable('A spreadsheet has rounded this number. Format the column as text.');
    return type === 'decimal' ? text : type === 'bigint' ? text.replace(/\.0+$/, '') : Number(text);
  };
}

function typedReader(facts: ColumnFacts, answers: Answers): CellReader {
  const { field, header } = facts;
  if (isNumber(field)) return numberReader(facts, answers);
  if (field.type === 'boolean') return readBoolean;
  if (field.type === 'json') return readJson;
  if (field.type !== 'date' && field.type !== 'datetime') return (cell) => cell;
  const order = answers.dateOrder ?? dateOrderOf(header, facts.clues);
  return field.type === 'date'
    ? (cell) => readDate(cell, order)
    : (cell) => readMoment(header, cell, order, answers.timeZone);
}

/** Gives what turns each cell of a column into a value. A relation's stays text. */
export function cellReader(facts: ColumnFacts, answers: Answers): CellReader {
  const { type } = facts.field;
  if (type === 'string' || type === 'text') return (cell) => (cell === '' ? undefined : restore(cell));
  const find = type === 'enum' ? enumFinder(facts) : undefined;
  const read = typedReader(facts, answers);
  return (given) => {
    const cell = restore(given).trim();
    if (cell === '') return undefined;
    // A record may well be named "None".
    return find?.(cell) ?? (type !== 'relation' && NOTHING.test(cell) ? undefined : read(cell));
  };
}
