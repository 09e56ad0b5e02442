import { isText, linkTable, titleField, type OnDelete } from '@/lib/schema/description';
import { DEFAULT_MAX } from '@/lib/schema/field-schemas';
import { labelOf } from '../project/lookup.js';
import { constraintName, lowerFirst, relationKey } from '../project/names.js';
import type { Field, Model, Project } from '../project/types.js';
import { linkPoliciesOf, policiesOf } from './policies.js';
import type { Column, Index, Snapshot, Table, TableParts } from './types.js';

const noParts = (): TableParts => ({ columns: {}, indexes: {}, foreignKeys: {} });
const ownerKeys = (model: Model): string[] => (model.owner ? [model.owner] : []);

/** Adds to one table. Every index leads with the owner, and so does every key between two owned tables. */
class Builder {
  private readonly table: string;
  private readonly model: Model;
  private readonly parts: TableParts;

  public constructor(table: string, model: Model, parts: TableParts) {
    this.table = table;
    this.model = model;
    this.parts = parts;
  }

  public index(keys: string[], kind?: Index['kind']): void {
    const name =
      kind === 'primary'
        ? constraintName(this.table, 'pkey')
        : constraintName(this.table, ...keys, kind === 'unique' ? 'key' : (kind ?? 'idx'));
    this.parts.indexes[name] = { columns: [...ownerKeys(this.model), ...keys], kind };
  }

  /** Key checks ignore policies, so only the owner in the key keeps a link inside one team. */
  public refer(
    field: string,
    key: string,
    target: Model,
    onDelete: OnDelete,
    back = `${lowerFirst(this.table)}_${field}`,
  ): void {
    this.parts.foreignKeys[constraintName(this.table, key, 'fkey')] = {
      field,
      back,
      columns: [...ownerKeys(target), key],
      table: target.table,
      references: [...ownerKeys(target), 'id'],
      onDelete,
    };
  }

  /** Deleting a global row looks for what refers to it in every team. */
  public indexLink(key: string, target: Model): void {
    this.parts.indexes[constraintName(this.table, key, 'idx')] = { columns: [...ownerKeys(target), key] };
  }

  public field({ description, unique, index, renamedFrom, target, enum: enumType }: Field): void {
    const { name, key, type, optional, onDelete = 'restrict' } = description;
    const now = type === 'datetime' && description.default === 'now';
    this.parts.columns[key] = {
      type: type === 'relation' ? 'uuid' : type,
      enum: enumType?.type,
      optional: optional ? true : undefined,
      default: now ? undefined : description.default,
      filled: now ? 'now' : undefined,
      renamedFrom: renamedFrom && target ? relationKey(renamedFrom, false) : renamedFrom,
    };
    if (unique) this.index([key], 'unique');
    else if (index) this.index([key]);
    if (!target) return;
    this.refer(name, key, target, onDelete);
    this.indexLink(key, target);
  }
}

function ownerColumn({ owner }: Model): Record<string, Column> {
  return owner ? { [owner]: { type: 'uuid', filled: owner } } : {};
}

/** An entry of an index holds some 2,700 bytes. */
const MAX_INDEXED = 600;

/** People sort a resource by the rows' names, and a picker always does. */
function unindexedTitle(model: Model): string | undefined {
  const own = model.fields.filter(({ description }) => description.module === model.module);
  const title = titleField({ fields: own.map(({ description }) => description) });
  const field = own.find(({ description }) => description === title);
  if (!model.path || !title || !field || field.unique || field.index) return undefined;
  const isShort = Number(title.max ?? DEFAULT_MAX[title.type]) <= MAX_INDEXED;
  return isShort && !model.indexes.some(({ keys }) => keys[0] === title.key) ? title.key : undefined;
}

function modelTable(model: Model, anchor: Model | undefined): Table {
  const columns: Record<string, Column> = {
    ...ownerColumn(model),
    id: { type: 'uuid', filled: 'uuid' },
    createdAt: { type: 'datetime', filled: 'now' },
    updatedAt: { type: 'datetime', filled: 'onUpdate' },
    version: { type: 'int', default: 1 },
  };
  const table = {
    label: labelOf(model),
    scope: model.scope,
    renamedFrom: model.formerTable,
    ...noParts(),
    columns,
    policies: policiesOf(model),
  };
  const builder = new Builder(model.table, model, table);
  builder.index(['id'], 'primary');
  builder.index(['createdAt', 'id']);
  const title = unindexedTitle(model);
  if (title) builder.index([title, 'id']);
  if (anchor && model.owner) builder.refer(`owning_${model.scope}`, model.owner, anchor, 'cascade');
  for (const { keys, unique } of model.indexes) builder.index(keys, unique ? 'unique' : undefined);
  return table;
}

function linksTable(model: Model, { description, renamedFrom }: Field, target: Model): Table {
  const name = linkTable(model.table, description.name);
  const former = linkTable(model.formerTable ?? model.table, renamedFrom ?? description.name);
  const table: Table = {
    label: `${labelOf(model)}.${description.name}`,
    scope: model.scope,
    renamedFrom: former === name ? undefined : former,
    ...noParts(),
    columns: {
      ...ownerColumn(model),
      sourceId: { type: 'uuid' },
      targetId: { type: 'uuid' },
      position: { type: 'int', default: 0 },
    },
    policies: linkPoliciesOf(model, name),
  };
  const builder = new Builder(name, model, table);
  builder.index(['sourceId', 'targetId'], 'primary');
  builder.refer('source', 'sourceId', model, 'cascade', description.name);
  builder.refer(
    'target',
    'targetId',
    target,
    description.onDelete === 'restrict' ? 'restrict' : 'cascade',
    lowerFirst(name),
  );
  builder.indexLink('targetId', target);
  return table;
}

/** What each module contributes to the database, by the module's name. */
export function snapshotsOf({ modules }: Project): Map<string, Snapshot> {
  const snapshots = new Map<string, Snapshot>();
  for (const { name, enums } of modules) {
    snapshots.set(name, {
      enums: Object.fromEntries(enums.map(({ type, values }) => [type, values])),
      tables: {},
      extensions: {},
    });
  }
  const models = modules.flatMap((module) => module.models);
  for (const model of models) {
    const table = modelTable(
      model,
      models.find(({ owns }) => owns === model.scope),
    );
    (snapshots.get(model.module) as Snapshot).tables[model.table] = table;
    const builderOf = (module: string): Builder =>
      new Builder(
        model.table,
        model,
        module === model.module ? table : ((snapshots.get(module) as Snapshot).extensions[model.table] ??= noParts()),
      );
    for (const field of model.fields) {
      const { module, many, name } = field.description;
      if (many && field.target)
        (snapshots.get(module) as Snapshot).tables[linkTable(model.table, name)] = linksTable(
          model,
          field,
          field.target,
        );
      else builderOf(module).field(field);
    }
    const searched = model.fields
      .map(({ description }) => description)
      .filter((field) => field.search && isText(field));
    for (const [module, fields] of Map.groupBy(searched, (field) => field.module))
      builderOf(module).index(fields.map(({ key }) => key).sort(), 'search');
  }
  return snapshots;
}
