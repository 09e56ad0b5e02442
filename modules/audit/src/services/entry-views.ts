import type { AuditModuleTypes, JsonValue } from '@/lib/api';
import { currentScope } from '@/lib/core/context';
import { allModels, describe, hasFilters, hideLinks, mayRead, ModelStore, present, projectionOf } from '@/lib/models';
import {
  chunks,
  idsOf,
  isUuid,
  titleField,
  visibleFields,
  wordsOf,
  type Data,
  type FieldType,
  type ModelDescription,
  type WireRow,
} from '@/lib/models/description';
import { differenceOf, type Difference } from '../domain/difference.js';

type Stored = AuditModuleTypes.Entry;

export interface FieldChange {
  field: string;
  label: string;
  type: FieldType;
  /** Both are left out where a `read` filter might have masked them. */
  before?: JsonValue;
  after?: JsonValue;
}

export interface LogEntry extends Pick<
  Stored,
  'id' | 'createdAt' | 'model' | 'action' | 'title' | 'intent' | 'correlationId'
> {
  /** The model's name, in words. */
  noun: string;
  /** Null, with no title and no changes, for a row that the reader may not see. */
  rowId: string | null;
  actor: { type: string; id: string; name: string | null } | null;
  changes: FieldChange[];
  /** The titles of the related rows in `changes` that the reader can see, by id. */
  names: Record<string, string>;
}

async function visibleRows(model: ModelDescription, ids: string[]): Promise<Map<string, WireRow>> {
  const rows: WireRow[] = [];
  if (!mayRead(model) || (model.owner && currentScope().system)) return new Map();
  for (const some of chunks([...new Set(ids)].filter(isUuid), 500))
    rows.push(...(await ModelStore.of(model).byIds(some)));
  return new Map((await present(model, rows, projectionOf(model))).map((row) => [row.id, row]));
}

/** Those whose row the reader may see. Under a policy, that can only be asked of a row that is still there. */
async function openEntries(model: ModelDescription, entries: Stored[]): Promise<Stored[]> {
  if (!mayRead(model)) return [];
  // The policies of these two say no more than the log's own scope does.
  if (!model.hasPolicy || currentScope().system || model.key === 'team.membership' || model.key === 'team.team')
    return entries;
  const rows = await visibleRows(
    model,
    entries.map(({ rowId }) => rowId),
  );
  return entries.filter(
    ({ rowId, createdAt }) => rows.has(rowId) && (rows.get(rowId)?.['createdAt'] as string) <= createdAt,
  );
}

/** Without the links that a policy hides from the reader, and so without a change that was of those alone. */
async function withVisibleLinks(model: ModelDescription, entries: Stored[]): Promise<Stored[]> {
  const keys = model.fields.filter(({ many }) => many).map(({ key }) => key);
  const sideOf = (side: 0 | 1): Data[] =>
    entries.map(({ changes }) => Object.fromEntries(keys.map((key) => [key, (changes as Difference)[key]?.[side]])));
  const sides = await hideLinks(model, [...sideOf(0), ...sideOf(1)]);
  return entries.map((entry, at) => {
    const others = Object.entries(entry.changes as Difference).filter(([key]) => !keys.includes(key));
    const links = differenceOf(model, sides[at] ?? null, sides[entries.length + at] ?? null);
    return { ...entry, changes: { ...Object.fromEntries(others), ...links } as JsonValue };
  });
}

async function namesIn(model: ModelDescription, entries: Stored[]): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const { key, target } of visibleFields(model).filter((field) => field.target)) {
    const ids = entries.flatMap(({ changes }) => ((changes as Difference)[key] ?? []).flatMap(idsOf));
    const titleKey = titleField(describe(target))?.key;
    for (const [id, row] of titleKey ? await visibleRows(describe(target), ids) : [])
      names.set(id, String(row[titleKey ?? '']));
  }
  return names;
}

function shown(entry: Stored, model: ModelDescription | undefined, names: Map<string, string> | undefined): LogEntry {
  const { id, createdAt, action, intent, correlationId, actorType: type, actorId, actorName: name } = entry;
  const masked = !model || hasFilters(model, 'read');
  const changes = (model && names ? visibleFields(model) : []).flatMap(
    ({ key, name: field, type: fieldType }): FieldChange[] => {
      const [before, after] = ((entry.changes as Difference)[key] ?? []) as JsonValue[];
      return after === undefined
        ? []
        : [{ field: key, label: wordsOf(field), type: fieldType, ...(!masked && { before, after }) }];
    },
  );
  const related = changes.flatMap((change) =>
    change.type === 'relation' ? [change.before, change.after].flatMap(idsOf) : [],
  );
  return {
    id,
    createdAt,
    model: entry.model,
    noun: wordsOf(model?.name ?? entry.model.split('.').at(-1) ?? ''),
    rowId: names ? entry.rowId : null,
    title: names && !masked ? entry.title : null,
    action,
    actor: type && actorId ? { type, id: actorId, name } : null,
    changes,
    names: Object.fromEntries(related.flatMap((other) => (names?.has(other) ? [[other, names.get(other) ?? '']] : []))),
    intent,
    correlationId,
  };
}

/** The log shows nothing that the reader could not have read from the rows, as the models are today. */
export async function presentEntries(entries: Stored[], allOpen: boolean): Promise<LogEntry[]> {
  const views = new Map<string, LogEntry>();
  const modelOf = (key: string): ModelDescription | undefined => allModels().find((model) => model.key === key);
  for (const [key, group] of Map.groupBy(entries, ({ model }) => model)) {
    const model = modelOf(key);
    if (!model) continue;
    const open = await withVisibleLinks(model, allOpen ? group : await openEntries(model, group));
    const names = await namesIn(model, open);
    for (const entry of open) views.set(entry.id, shown(entry, model, names));
  }
  return entries.map((entry) => views.get(entry.id) ?? shown(entry, modelOf(entry.model), undefined));
}
