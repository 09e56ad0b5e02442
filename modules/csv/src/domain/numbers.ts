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

/**
 * The decimal mark of a column. Its own cells decide, then the file's other numbers. After those, a file that is
 * separated by commas has points, unless that would give money three decimals.
 */
export function decimalMarkOf(
  column: { name: string; cells: string[] },
  others: () => string[],
  delimiter: string,
): Mark {
  const shownBy = (cells: string[]): Mark | undefined => {
    const votes = cells
      .flatMap((cell) => (/[.,]/.test(cell) ? [readingsOf(bare(cell))] : []))
      .filter(({ length }) => length === 1);
    const commas = votes.filter(([mark]) => mark === 'comma').length;
    return votes.length === 0 ? undefined : commas * 2 > votes.length ? 'comma' : 'point';
  };
  const open = column.cells.filter((cell) => /[.,]/.test(cell) && readingsOf(bare(cell)).length === 2);
  const mark = shownBy(column.cells) ?? (open.length > 0 ? shownBy(others()) : 'point');
  if (mark) return mark;
  if (delimiter === ',' && open.every((cell) => !cell.includes('.') || /^[\s\d.+-]+$/.test(cell))) return 'point';
  const [example = ''] = open;
  const text = `In the column ${column.name}, is ${example} about ${example.replace(/[.,].*/, '')}, or ${example.replace(/[.,]/, '')}?`;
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
