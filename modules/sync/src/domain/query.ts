import { searcher } from '@/lib/i18n/text';
import { idsOf, isNumber, isText, type FieldDescription, type WireRow } from '@/lib/models/description';

export interface LocalQuery {
  where?: object | undefined;
  search?: string | undefined;
  orderBy?: string | readonly string[] | undefined;
}

type Comparable = string | number | bigint;

const collator = new Intl.Collator('en');

/** Scaled to a whole number, since a double would take two long decimals for one. */
function exact(text: string): bigint | number {
  const [, whole, fraction = ''] = /^([+-]?\d+)(?:\.(\d{0,30}))?$/.exec(text) ?? [];
  return whole === undefined ? Number(text) * 1e30 : BigInt(whole + fraction.padEnd(30, '0'));
}

function comparable(field: FieldDescription, value: unknown): Comparable {
  const text = String(value as string);
  if (field.values) return field.values.indexOf(text);
  if (field.type === 'decimal' || field.type === 'bigint') return exact(text);
  if (field.type === 'boolean') return Number(text === 'true');
  return isNumber(field) ? Number(text) : field.type === 'datetime' ? Date.parse(text) : text;
}

function compare(field: FieldDescription, a: Comparable, b: Comparable): number {
  return (isText(field) && collator.compare(a as string, b as string)) || (a < b ? -1 : a > b ? 1 : 0);
}

const lower = (value: unknown): string => String(value as string).toLowerCase();

function passes(field: FieldDescription, value: unknown, operator: string, wanted: unknown): boolean {
  const empty = field.many ? idsOf(value).length === 0 : value === null;
  if (operator === 'isNull') return empty === (String(wanted) === 'true');
  if (operator === 'ne') return !passes(field, value, 'eq', wanted);
  if (wanted === null || empty) return wanted === null && empty;
  if (operator === 'in') return (wanted as unknown[]).some((one) => passes(field, value, 'eq', one));
  if (field.many) return idsOf(value).includes(wanted as string);
  if (operator === 'contains') return lower(value).includes(lower(wanted));
  if (operator === 'startsWith' || operator === 'endsWith') return lower(value)[operator](lower(wanted));
  const order = compare(field, comparable(field, value), comparable(field, wanted));
  return order === 0 ? /^(eq|[gl]te)$/.test(operator) : operator.startsWith(order > 0 ? 'gt' : 'lt');
}

/**
 * The API's flat list syntax, on rows in memory. `fieldOf` throws for a name that it does not know. `related` names the
 * keys that a search looks at in included rows.
 */
export function runQuery(
  rows: WireRow[],
  fields: FieldDescription[],
  { where = {}, search = '', orderBy = '' }: LocalQuery,
  fieldOf: (key: string) => FieldDescription,
  related: Record<string, string[]> = {},
): WireRow[] {
  const tests = Object.entries(where).flatMap(([key, filter]: [string, unknown]) => {
    const field = fieldOf(key);
    return Object.entries(filter !== null && typeof filter === 'object' ? filter : { eq: filter })
      .filter(([, wanted]) => wanted !== undefined)
      .map(
        ([operator, wanted]) =>
          (row: WireRow): boolean =>
            passes(field, row[key], operator, wanted),
      );
  });
  const [searched, isFound] = [fields.filter((field) => field.search && isText(field)), searcher(search)];
  const textsOf = (row: WireRow): unknown[] => [
    ...searched.map(({ key }) => row[key]),
    ...Object.entries(related).flatMap(([name, keys]) =>
      ([row[name] ?? []].flat() as WireRow[]).flatMap((other) => keys.map((key) => other[key])),
    ),
  ];
  if (search.trim()) tests.push((row) => isFound(textsOf(row)));

  const sorts = (String(orderBy) || 'createdAt:desc').split(',').map((part) => {
    const [key = '', direction] = part.trim().split(':');
    return { field: fieldOf(key), sign: direction === 'desc' ? -1 : 1 };
  });
  sorts.push({ field: fieldOf('id'), sign: sorts.at(-1)?.sign ?? 1 });
  const keyed = rows
    .filter((row) => tests.every((test) => test(row)))
    .map((row) => ({
      row,
      keys: sorts.map(({ field }) => (row[field.key] === null ? null : comparable(field, row[field.key]))),
    }));
  keyed.sort(({ keys: left }, { keys: right }) => {
    for (const [at, { field, sign }] of sorts.entries()) {
      const [a = null, b = null] = [left[at], right[at]];
      const order = a === null || b === null ? Number(a === null) - Number(b === null) : sign * compare(field, a, b);
      if (order !== 0) return order;
    }
    return 0;
  });
  return keyed.map(({ row }) => row);
}
