import type { ModelDescription } from '@/lib/schema/description';
import type { Filter } from '../filter.js';
import type { Group, Measure, Summary } from '../summary.js';
import { onWire } from './columns.js';
import { Joins } from './joins.js';
import { and, Statement, type Sql, type View } from './statement.js';
import { whereSql } from './where.js';

/** An expression, and the same as it goes on the wire. */
type Term = [value: string, shown: string];

function groupSql(joins: Joins, group: Group, zone: () => string): Term {
  const [own, { type }] = [joins.column(group), group.field];
  if (!group.period) return [own, onWire(own, type)];
  const value = `date_trunc('${group.period}', ${type === 'date' ? `${own}::timestamp` : `${own} AT TIME ZONE ${zone()}`})::date`;
  return [value, onWire(value, 'date')];
}

function measureSql(joins: Joins, measure: Measure): Term {
  if (measure.operation === 'count') return ['count(*)', 'count(*)::float8'];
  const [own, { type }] = [joins.column(measure), measure.field];
  if (measure.operation === 'distinct') return [`count(DISTINCT ${own})`, `count(DISTINCT ${own})::float8`];
  const value = measure.operation === 'sum' ? `coalesce(sum(${own}), 0)` : `${measure.operation}(${own})`;
  return [
    value,
    type === 'int'
      ? `${value}::float8`
      : onWire(type === 'bigint' ? `${value}::numeric` : value, type === 'bigint' ? 'decimal' : type),
  ];
}

/** Its columns are the groups and then the measures. */
export function summarySql(
  model: ModelDescription,
  view: View,
  { groups, measures, order, timeZone }: Summary,
  { filter, take, skip }: { filter: Filter; take: number; skip?: number | undefined },
): Sql {
  const sql = new Statement(model, view);
  const joins = new Joins(sql);
  let zone: string | undefined;
  const terms = new Map([
    ...groups.map((group) => [group.name, groupSql(joins, group, () => (zone ??= sql.parameter(timeZone)))] as const),
    ...measures.map((measure) => [measure.name, measureSql(joins, measure)] as const),
  ]);
  const valueOf = ({ name }: { name: string }): string => terms.get(name)?.[0] ?? '';
  const shown = [...terms.values()].map(([, text]) => text);
  let text = `SELECT ${shown.join()} FROM ${joins.from} WHERE ${and([sql.owned(), whereSql(sql, sql.root, filter)])}`;
  if (groups.length > 0) {
    const sorted = order.map((term) => valueOf(term) + (term.descending ? ' DESC NULLS LAST' : ''));
    text += ` GROUP BY ${groups.map(valueOf).join()} ORDER BY ${sorted.join()}`;
  }
  return sql.end(`${text} LIMIT ${sql.count(take)} OFFSET ${sql.count(skip ?? 0)}`);
}
