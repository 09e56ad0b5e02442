import { describe, memoised } from '@/lib/schema/catalog';
import { linkTable, type FieldDescription, type FieldType, type ModelDescription } from '@/lib/schema/description';
import { and, column, ROOT, type Source } from './statement.js';

/** The expression for a value as it goes on the wire. */
export function onWire(value: string, type: FieldType): string {
  if (type === 'datetime') return `to_char(${value}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
  if (type === 'decimal') return `trim_scale(${value})::text`;
  return type === 'date' ? `(${value})::text` : value;
}

/** Whether a reader may be kept from some of an owner's rows. */
const hidesRows = (model: ModelDescription): boolean => model.hasPolicy || model.deleteInBackground === true;

/** True of a link, under the alias `l`, whose target the reader can see. */
export function targetIsVisible(field: FieldDescription): string {
  const target = describe(field.target);
  const owned = target.owner ? ` AND v."${target.owner}" = l."${target.owner}"` : '';
  return hidesRows(target) ? `EXISTS (SELECT FROM "${target.table}" v WHERE v.id = l."targetId"${owned})` : '';
}

/** `FROM … WHERE …` for the visible links of a row's `many` relation, under the alias `l`. */
export function linksOfRow(source: Source, field: FieldDescription): string {
  const { table, owner } = source.model;
  const owned = owner ? `l."${owner}" = ${column(source, owner)}` : '';
  return `FROM "${linkTable(table, field.name)}" l WHERE ${and([`l."sourceId" = ${source.alias}.id`, owned, targetIsVisible(field)])}`;
}

function selectList(alias: string, prefix: string): (model: ModelDescription, fields: FieldDescription[]) => string {
  const listsOf = memoised((model: ModelDescription) => {
    const valueOf = (field: FieldDescription): string =>
      field.many
        ? `ARRAY(SELECT l."targetId" ${linksOfRow({ model, alias }, field)} ORDER BY l.position, l."targetId")`
        : onWire(column({ alias }, field.key), field.type);
    return memoised((fields: FieldDescription[]) =>
      fields.map((field) => `${valueOf(field)} "${prefix}${field.key}"`).join(),
    );
  });
  return (model, fields) => listsOf(model)(fields);
}

/** A select list of the root's fields, as on the wire. */
export const wireColumns = selectList(ROOT, '');

/** The same of the row before an update, each name with `_` before it. */
export const formerColumns = selectList('former', '_');
