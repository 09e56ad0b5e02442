import { invalidFields } from '@/lib/core/errors';
import { suggest } from '@/lib/core/suggest';
import { isLong, isNumber, isSortable, isText } from '@/lib/schema/description';
import type { FieldDescription, ModelDescription } from '@/lib/schema/description';
import { singlePath, type Follow, type Path } from '@/lib/schema/links';
import { MAX_GROUPS, MAX_TAKE, termsOf, type RawSummaryQuery } from '@/lib/schema/list-query';

const MAX_TERMS = { groupBy: 5, measure: 20, orderBy: 8 };

export const PERIODS = ['day', 'week', 'month', 'quarter', 'year'] as const;

export const isTime = ({ type }: FieldDescription): boolean => type === 'date' || type === 'datetime';
const isGroupable = (field: FieldDescription): boolean => isSortable(field) && !isLong(field);
const isRanged = (field: FieldDescription): boolean =>
  isGroupable(field) && (isNumber(field) || isText(field) || isTime(field) || field.type === 'enum');

/** Each measure of a field, with the fields that it is for. */
export const MEASURES = { sum: isNumber, avg: isNumber, min: isRanged, max: isRanged, distinct: isSortable };

export interface Group extends Path {
  /** As it was written, which is its key in the answer. */
  name: string;
  period: string | undefined;
}

export type Measure = { name: string } & ({ operation: 'count' } | ({ operation: keyof typeof MEASURES } & Path));

export interface Summary {
  groups: Group[];
  measures: Measure[];
  /** It ends in every group, so it is total. */
  order: { name: string; descending: boolean }[];
  /** As PostgreSQL spells it. */
  timeZone: string;
  /** How many groups an answer may hold. */
  most: number;
}

function listed(parameter: keyof typeof MAX_TERMS, query: RawSummaryQuery): string[] {
  const terms = [...new Set(termsOf(query[parameter]))];
  if (terms.length > MAX_TERMS[parameter])
    throw invalidFields({ [parameter]: `At most ${MAX_TERMS[parameter]} terms.` });
  return terms;
}

function groupOf(model: ModelDescription, name: string, follow: Follow): Group {
  const [text = '', ...rest] = name.split(':');
  const path = singlePath(model, text, 'groupBy', follow);
  const period = rest.length > 0 ? rest.join(':') : undefined;
  if (!isGroupable(path.field)) throw invalidFields({ groupBy: `Rows cannot be grouped by \`${text}\`.` });
  if (period !== undefined && !isTime(path.field))
    throw invalidFields({ groupBy: `A period is for a date or a time, and \`${text}\` is neither.` });
  if (period !== undefined && !(PERIODS as readonly string[]).includes(period))
    throw invalidFields({ groupBy: `Unknown period \`${period.slice(0, 100)}\`. ${suggest(period, PERIODS)}` });
  return { ...path, name, period };
}

function measureOf(model: ModelDescription, name: string, follow: Follow): Measure {
  if (name === 'count') return { name, operation: name };
  const [word = '', ...rest] = name.split(':');
  if (!Object.hasOwn(MEASURES, word) || rest.length === 0) {
    const known = Object.keys(MEASURES).join(', ');
    throw invalidFields({ measure: `Write \`count\`, or one of ${known} with a field, as in \`max:createdAt\`.` });
  }
  const operation = word as keyof typeof MEASURES;
  const path = singlePath(model, rest.join(':'), 'measure', follow);
  if (!MEASURES[operation](path.field))
    throw invalidFields({
      measure: `\`${path.field.key}\` is of the type ${path.field.type}, and has no \`${word}\`.`,
    });
  return { ...path, name, operation };
}

function zoneOf(given: string): string {
  // An unescaped `+` in a query arrives as a space.
  const name = given.replace(/^ (?=\d)/, '+');
  let zone: string;
  try {
    zone = new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    throw invalidFields({
      timeZone: 'Unknown time zone. Give a name such as Europe/Berlin, or an offset such as +01:00.',
    });
  }
  // PostgreSQL counts an offset westward, and takes a short name such as CET for one with no summer time.
  if (/^[+-]/.test(zone)) return (zone.startsWith('+') ? '-' : '+') + zone.slice(1);
  return name.includes('/') ? name : zone;
}

export function readSummary(model: ModelDescription, query: RawSummaryQuery, follow: Follow): Summary {
  const groups = listed('groupBy', query).map((name) => groupOf(model, name, follow));
  const asked = listed('measure', query);
  const measures = (asked.length > 0 ? asked : ['count']).map((name) => measureOf(model, name, follow));
  const names = [...groups, ...measures].map(({ name }) => name);
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice)
    throw invalidFields({ measure: `\`${twice}\` would name both a group and a measure. Use \`distinct:id\`.` });
  const order = listed('orderBy', query).map((term) => {
    const [, name = term, direction = 'asc'] = names.includes(term) ? [] : (/^(.*):(asc|desc)$/i.exec(term) ?? []);
    if (!names.includes(name))
      throw invalidFields({ orderBy: `A summary is sorted by its groups and measures. ${suggest(name, names)}` });
    return { name, descending: direction.toLowerCase() === 'desc' };
  });
  const hasTexts = [...groups, ...measures].some((term) => 'field' in term && term.field.type === 'text');
  return {
    groups,
    measures,
    order: [...order, ...groups.map(({ name }) => ({ name, descending: false }))],
    timeZone: query.timeZone ? zoneOf(query.timeZone) : 'UTC',
    most: hasTexts ? MAX_TAKE : MAX_GROUPS,
  };
}
