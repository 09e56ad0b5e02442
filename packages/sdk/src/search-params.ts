const OPERATORS = /^(eq|ne|in|isNull|[gl]te?|contains|(starts|ends)With)$/;
/** Deeper than any server would take. */
const MAX_DEPTH = 40;

const isObject = (value: unknown): value is Record<string, unknown> => value !== null && typeof value === 'object';

function isMissing(id: unknown): boolean {
  if (!isObject(id)) return id === undefined;
  return ('eq' in id || 'in' in id) && Object.values(id).every((value) => value === undefined);
}

/** A filter that is undefined is left out. For `id` that is a slip, which would give every row in place of one. */
export function assertIdGiven(where: unknown, depth = 0): void {
  if (!isObject(where) || depth > MAX_DEPTH) return;
  if ('id' in where && isMissing(where['id']))
    throw new TypeError('`where.id` is undefined, which would match every row. Leave the key out to mean that.');
  for (const key in where) assertIdGiven(where[key], depth + 1);
}

/** Whether it is a value or operators, and so can be written as `field.operator=value`. */
function isFlat(key: string, filter: unknown): boolean {
  if (/^(AND|OR|NOT)$/.test(key)) return filter === undefined;
  return (
    !isObject(filter) ||
    Object.entries(filter).every(
      ([operator, value]) => OPERATORS.test(operator) && (operator === 'in' || !isObject(value)),
    )
  );
}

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
  assertIdGiven(where);
  const [params, nested] = [new URLSearchParams(), [] as [string, unknown][]];
  for (const [field, filter] of Object.entries(where)) {
    if (isFlat(field, filter)) appendFilter(params, field, filter);
    else nested.push([field, filter]);
  }
  // Plain `where` would be a filter, on a model with a field of that name.
  if (nested.length > 0)
    params.set(
      'where.json',
      JSON.stringify(Object.fromEntries(nested), (_, value: unknown) =>
        typeof value === 'bigint' ? String(value) : value,
      ),
    );
  for (const [name, value] of Object.entries(rest) as [string, string | null | undefined][]) {
    if (value === undefined || value === null) continue;
    // A sort by relevance needs its search, even while that is empty.
    if (String(value) !== '' || (name === 'search' && 'orderBy' in rest)) params.set(name, String(value));
  }
  return params;
}
