import { Question, Unreadable, type Answers } from './questions.js';

type Mark = NonNullable<Answers['decimalMark']>;

const CURRENCIES = new Set(Intl.supportedValuesOf('currency'));

/** Without its currency, its spaces and apostrophes between groups, and with a plain minus. */
function bare(cell: string): string {
  return cell
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^[A-Z]{3}|[A-Z]{3}$/g, (code) => (CURRENCIES.has(code) ? '' : code))
    .replace(/(?!¢)\p{Sc}|^(?:kr\.?|R(?=\$))|(?:kr\.?|zł|Kč)$/gu, '')
    .trim()
    .replace(/^[−–]/, '-')
    .replace(/^\((.*)\)$/, '-$1')
    .replace(/^([\d.,\s]+)-$/, '-$1')
    .replace(/^([+-])\s+/, '$1')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '');
}

const FORMS: Record<Mark, RegExp> = {
  point: /^[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};

/** The marks under which a cell is a number. Both, for 1,234. */
const readingsOf = (text: string): Mark[] => (['point', 'comma'] as const).filter((mark) => FORMS[mark].test(text));

/** What the cells of a column say of their decimal mark. */
export interface MarkClues {
  /** How many fit that mark alone. */
  point: number;
  comma: number;
  /** The first that fits both. */
  open?: string;
  /** One of those has a currency and a point. */
  isMoney?: boolean;
}

export function noteNumber(clues: MarkClues, cell: string): void {
  const [mark, other] = /[.,]/.test(cell) ? readingsOf(bare(cell)) : [];
  if (mark && !other) clues[mark]++;
  if (!other) return;
  clues.open ??= cell;
  clues.isMoney ||= cell.includes('.') && !/^[\s\d.+-]+$/.test(cell);
}

function shownBy(columns: MarkClues[]): Mark | undefined {
  const votes = (mark: Mark): number => columns.reduce((sum, clues) => sum + clues[mark], 0);
  return votes('comma') > votes('point') ? 'comma' : votes('point') > 0 ? 'point' : undefined;
}

/**
 * The decimal mark of a column. Its own cells decide, then the file's other numbers. After those, a file that is
 * separated by commas has points, unless that would give money three decimals.
 */
export function decimalMarkOf(name: string, own: MarkClues, all: MarkClues[], delimiter: string): Mark {
  const { open: example = '', isMoney } = own;
  const mark = shownBy([own]) ?? (example ? shownBy(all) : 'point');
  if (mark) return mark;
  if (delimiter === ',' && !isMoney) return 'point';
  const text = `In the column ${name}, is ${example} about ${example.replace(/[.,].*/, '')}, or ${example.replace(/[.,]/, '')}?`;
  throw new Question('decimalMark', text, 'decimalMark=point or decimalMark=comma');
}

/** As plain digits with a point. */
export function readNumber(cell: string, mark: Mark): string {
  const text = bare(cell);
  if (!/\d/.test(text) || !FORMS[mark].test(text)) {
    const example = mark === 'point' ? '1234.56' : '1234,56';
    throw new Unreadable(
      readingsOf(text).length > 0 && /\d/.test(text)
        ? `The other numbers are written like ${example}.`
        : `Must be a number, such as ${example}.`,
    );
  }
  return (mark === 'point' ? text.replaceAll(',', '') : text.replaceAll('.', '').replace(',', '.')).replace(
    /^\+|\.$/g,
    '',
  );
}
