// The parameters of a list, a summary and an export. Each filter is one, so that a generated client knows its name and type.
import { isTime, MEASURES, PERIODS } from '@/lib/query/summary';
import { memoised } from '@/lib/schema/catalog';
import { isSortable, LIST_PARAMETERS, operatorsOf, visibleFields } from '@/lib/schema/description';
import type { FieldDescription, ModelDescription, Operator } from '@/lib/schema/description';
import { typeSchema } from '@/lib/schema/field-schemas';
import { findField, nameOfWay, waysFrom, type Link, type Path } from '@/lib/schema/links';
import { DEFAULT_TAKE, MAX_GROUPS, MAX_TAKE, nameOfPath } from '@/lib/schema/list-query';
import { SUMMARY_PARAMETERS } from './api-query.js';
import { jsonSchema, type JsonSchema, type Parameter } from './openapi-parts.js';

/** Beyond so many ways, the longer are not spelled out. */
const WAYS = { filters: 12, names: 200 };
const TEXT: JsonSchema = { type: 'string' };
const BOOLEAN: JsonSchema = { type: 'boolean' };

const query = (name: string, description: string, schema: JsonSchema): Parameter => ({
  name,
  in: 'query',
  description,
  schema,
});

/** `open` admits other names than these. */
function listOf(name: string, description: string, values: string[], open = false): Parameter[] {
  const known = { type: 'string', enum: values };
  const items = open ? { anyOf: [known, { type: 'string', pattern: '\\.' }] } : known;
  return values.length > 0 ? [{ ...query(name, description, { type: 'array', items }), explode: false }] : [];
}

const isSingle = (way: Link[]): boolean => way.every(({ list }) => !list);
const isWhole = (model: ModelDescription, wanted?: typeof isSingle): boolean =>
  waysFrom(model, WAYS.names, wanted).length === waysFrom(model, WAYS.names ** 2, wanted).length;

const pathsAlong = (model: ModelDescription, ways: Link[][]): Path[] =>
  [[], ...ways].flatMap((links: Link[]) => visibleFields(links.at(-1)?.to ?? model).map((field) => ({ links, field })));

export const projectionParameters = memoised((model: ModelDescription): Parameter[] => {
  const near = pathsAlong(model, waysFrom(model, 0)).map(nameOfPath);
  return [
    ...listOf(
      'select',
      'Only these fields, and `id`. A path includes its row.',
      near,
      near.some((name) => name.includes('.')),
    ),
    ...listOf('include', 'Related rows to add.', waysFrom(model, WAYS.names).map(nameOfWay), !isWhole(model)),
  ];
});

const valueOf = memoised((field: FieldDescription) => jsonSchema(typeSchema(field)));

function filter(name: string, field: FieldDescription, operator: Operator): Parameter {
  if (operator === 'isNull') return { name, in: 'query', schema: BOOLEAN };
  const value = valueOf(field);
  return { name, in: 'query', schema: operator === 'in' ? { type: 'array', items: value } : value };
}

/** Only the model's own fields have a description, which is what the reference page shows. */
function fieldFilters(path: Path, reserved: readonly string[]): Parameter[] {
  const [name, { field, links }] = [nameOfPath(path), path];
  const all = operatorsOf(field).map((operator) =>
    filter(operator === 'eq' && !reserved.includes(name) ? name : `${name}.${operator}`, field, operator),
  );
  const [first, ...others] = operatorsOf(field);
  const description = first === 'eq' ? `Equals. Also \`${name}.\` with ${others.join(', ')}.` : 'Has no value.';
  return all.map((one, at) => (at === 0 && links.length === 0 ? { ...one, description } : one));
}

function filterParameters(model: ModelDescription, reserved: readonly string[] = LIST_PARAMETERS): Parameter[] {
  const searched = model.fields.filter((field) => field.search).map(({ name }) => name);
  const ways = waysFrom(model, WAYS.filters, (way) => way.length === 1 || isSingle(way));
  const paths = pathsAlong(model, ways).filter(
    ({ links, field }) => links.length === 0 || field.type !== 'uuid' || field.key === 'id',
  );
  const about = 'Filters as JSON, with `AND`, `OR` and `NOT`, and on a list `some`, `none` and `every`.';
  return [
    ...(searched.length > 0 ? [query('search', `Words to find in ${searched.join(', ')}.`, TEXT)] : []),
    query(findField(model, 'where') ? 'where.json' : 'where', about, { ...TEXT, contentMediaType: 'application/json' }),
    ...paths.flatMap((path) => fieldFilters(path, reserved)),
    ...ways.map((way): Parameter => {
      const name = nameOfWay(way);
      const description = `Has none. \`${name}.\` also leads to the filters of the related row.`;
      return { name: `${name}.isNull`, in: 'query', schema: BOOLEAN, ...(way.length === 1 && { description }) };
    }),
  ];
}

const ORDER = query('orderBy', 'Such as `createdAt:desc,id`. Also a path, or `relevance`.', {
  ...TEXT,
  default: 'createdAt:desc',
});

export const listParameters = (model: ModelDescription): Parameter[] => [
  ORDER,
  query('take', 'Rows in a page.', { type: 'integer', minimum: 1, maximum: MAX_TAKE, default: DEFAULT_TAKE }),
  query('cursor', 'The `meta.nextCursor` of the page before.', TEXT),
  query('skip', 'Rows to pass over, in place of a cursor.', { type: 'integer', minimum: 0 }),
  query('total', 'Adds `meta.total`.', BOOLEAN),
  ...projectionParameters(model),
  ...filterParameters(model),
];

function summaryTerms(model: ModelDescription): Parameter[] {
  const paths = pathsAlong(model, waysFrom(model, WAYS.filters, isSingle)).filter(({ field }) => isSortable(field));
  const open =
    waysFrom(model, WAYS.filters, isSingle).length < waysFrom(model, WAYS.names, isSingle).length ||
    !isWhole(model, isSingle);
  const groups = paths.flatMap((path) => [
    nameOfPath(path),
    ...(isTime(path.field) ? PERIODS.map((period) => `${nameOfPath(path)}:${period}`) : []),
  ]);
  const measures = Object.entries(MEASURES).flatMap(([word, fits]) =>
    paths.filter(({ field }) => fits(field)).map((path) => `${word}:${nameOfPath(path)}`),
  );
  return [
    ...listOf('groupBy', 'Fields or paths. A date or time may have a period, as in `createdAt:month`.', groups, open),
    ...listOf(
      'measure',
      '`count`, which is the default, or sum, avg, min, max or distinct, as in `max:createdAt`.',
      ['count', ...measures],
      open,
    ),
    query('timeZone', 'For periods.', { ...TEXT, default: 'UTC' }),
  ];
}

export function summaryParameters(model: ModelDescription): Parameter[] {
  return [
    ...summaryTerms(model),
    query('orderBy', 'Groups or measures, such as `count:desc`.', TEXT),
    query('take', 'The first so many groups.', { type: 'integer', minimum: 1, maximum: MAX_GROUPS }),
    query('skip', 'Groups to pass over.', { type: 'integer', minimum: 0 }),
    ...filterParameters(model, SUMMARY_PARAMETERS),
  ];
}

/** For what gives all rows at once, or their summary. A field keeps its name. */
export const unpagedParameters = (model: ModelDescription): Parameter[] => [
  ORDER,
  ...projectionParameters(model),
  ...summaryTerms(model).filter(({ name }) => !findField(model, name)),
  ...filterParameters(model),
];
