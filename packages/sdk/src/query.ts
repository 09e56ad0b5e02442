/** The types that the generator writes for each model. */
export interface ModelTypes {
  row: { id: string };
  /** The row's fields that a list can be filtered by, and what each accepts. */
  where: object;
  sortable: string;
  create: object;
  update: object;
  /** What server code may also write: the `readOnly` fields. */
  trusted: object;
  relations: object;
}

export interface EqualityFilter<T> {
  eq?: T;
  ne?: T;
  in?: readonly T[];
  isNull?: boolean;
}

export interface RangeFilter<T> extends EqualityFilter<T> {
  gt?: T;
  gte?: T;
  lt?: T;
  lte?: T;
}

export interface TextFilter extends RangeFilter<string> {
  contains?: string;
  startsWith?: string;
  endsWith?: string;
}

export type FieldName<M extends ModelTypes> = keyof M['row'] & string;
export type RelationName<M extends ModelTypes> = keyof M['relations'] & string;
export type SortKey<M extends ModelTypes> = M['sortable'] | `${M['sortable']}:${'asc' | 'desc'}`;

export interface Projection<Field, Relation> {
  select?: readonly Field[];
  include?: readonly Relation[];
}

export interface ListQuery<M extends ModelTypes, Field, Relation> extends Projection<Field, Relation> {
  where?: M['where'];
  search?: string;
  orderBy?: SortKey<M> | readonly SortKey<M>[];
  take?: number;
  skip?: number;
  cursor?: string | null;
  total?: boolean;
}

/** A row narrowed by `select` and widened by `include`. */
export type Projected<M extends ModelTypes, Field extends FieldName<M>, Relation extends RelationName<M>> = Pick<
  M['row'],
  Field | 'id'
> &
  Pick<M['relations'], Relation>;

function appendFilter(params: URLSearchParams, field: string, filter: unknown): void {
  if (filter === undefined) return;
  const operations = filter !== null && typeof filter === 'object' ? filter : { eq: filter };
  for (const [operator, value] of Object.entries(operations) as [string, unknown][]) {
    if (value === undefined) continue;
    if (value === null) params.append(`${field}.isNull`, String(operator === 'eq'));
    else if (Array.isArray(value)) appendValues(params, `${field}.${operator}`, value.map(String));
    else params.append(`${field}.${operator}`, String(value as string));
  }
}

function appendValues(params: URLSearchParams, name: string, values: string[]): void {
  const [first = ''] = values;
  for (const value of values) params.append(name, value);
  // A lone parameter is split at commas, and an empty one means no values; a repeated one is taken whole.
  if (values.length === 0 || (values.length === 1 && (first === '' || first.includes(',')))) params.append(name, first);
}

export function toSearchParams(query: { where?: object }): URLSearchParams {
  const { where = {}, ...rest } = query;
  const params = new URLSearchParams();
  for (const [field, filter] of Object.entries(where)) appendFilter(params, field, filter);
  for (const [name, value] of Object.entries(rest) as [string, string | null | undefined][]) {
    if (value !== undefined && value !== null && String(value) !== '') params.set(name, String(value));
  }
  return params;
}
