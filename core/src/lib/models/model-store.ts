import { clock } from '@/lib/core/clock';
import { asSystem, currentActor } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { runStatement, runStatements } from '@/lib/core/sql/run-statement';
import { allOf, condition, type Filter } from '@/lib/query/filter';
import { onRowsSql, selectSql, type Selection } from '@/lib/query/sql/select';
import type { Sql, View } from '@/lib/query/sql/statement';
import { insertSql, linkSql, unlinkSql, updateSql } from '@/lib/query/sql/write';
import { memoised } from '@/lib/schema/catalog';
import { visibleFields, type FieldDescription, type ModelDescription } from '@/lib/schema/description';
import { fieldOf } from '@/lib/schema/links';
import { idsOf, type Data, type WireRow } from '@/lib/schema/values';

/** As Prisma's `findMany` takes them. */
export interface FindOptions {
  where: Data;
  orderBy?: Data[];
  take?: number;
  skip?: number;
  /** Default: all but the hidden. */
  fields?: FieldDescription[];
}

/** The part of a Prisma delegate that is the same for every model. */
interface Delegate {
  findMany(args: object): Promise<WireRow[]>;
  count(args: object): Promise<number>;
}

export const visibleOf = memoised(visibleFields);
const listsOf = memoised((model: ModelDescription) => model.fields.filter(({ many }) => many));

const formerKeysOf = memoised((model: ModelDescription) =>
  visibleOf(model).map(({ key }) => [key, `_${key}`] as const),
);
const textsByIds = memoised(() => memoised((): string[] => []));
const stamped = (values: Data): Data => ({ updatedAt: clock.now().toISOString(), ...values });

export function withIds(model: ModelDescription, ids: string[]): Filter {
  const field = fieldOf(model, 'id', 'id');
  return condition(ids.length === 1 ? { field, operator: 'eq', value: ids[0] } : { field, operator: 'in', value: ids });
}

/** Those of `rows` that have these ids, in the order of the ids. */
export function inOrderOf(keys: { id: string }[], rows: WireRow[]): WireRow[] {
  const byId = new Map(rows.map((row) => [row.id, row]));
  return keys.flatMap(({ id }) => byId.get(id.toLowerCase()) ?? []);
}

/** One model's table, as one team or user sees it. It speaks wire values, and knows nothing of hooks or roles. */
export class ModelStore implements View {
  public readonly model: ModelDescription;
  public readonly ownerId: string | null;

  /** The current actor's part of the table. */
  public static of(model: ModelDescription): ModelStore {
    const ownerId = model.owner && currentActor()?.[model.owner];
    if (model.owner === 'teamId' && !ownerId) throw new ApiError('invalid', 'Name the team in the X-Team header.');
    if (model.owner === 'userId' && !ownerId)
      throw new ApiError('forbidden', "These rows belong to a person, so a team's key cannot reach them.");
    return new ModelStore(model, ownerId ?? null);
  }

  /** With no `ownerId`, whatever row-level security lets through. */
  public constructor(model: ModelDescription, ownerId: string | null) {
    this.model = model;
    this.ownerId = model.owner && ownerId;
  }

  public ownerOf(): string | null {
    return this.ownerId;
  }

  public select(selection: Selection): Promise<WireRow[]> {
    return this.rows(selectSql(this.model, this, selection));
  }

  /** Those that are there, in no order. */
  public byIds(ids: string[], fields = visibleOf(this.model)): Promise<WireRow[]> {
    const { model, ownerId } = this;
    const values = [ids.length === 1 ? ids[0] : ids];
    if (ownerId) values.unshift(ownerId);
    // The commonest statement of all, so each of its few shapes is compiled once.
    const [texts, shape] = [textsByIds(model)(fields), 2 * values.length + Number(ids.length === 1)];
    texts[shape] ??= selectSql(model, this, { filter: withIds(model, ids), fields }).text;
    return this.rows({ text: texts[shape], values });
  }

  /** How many of these are there. */
  public async countIds(ids: string[]): Promise<number> {
    return Number((await this.rows(this.onIds(ids, 'SELECT count(*)')))[0]?.['count']);
  }

  /** For conditions in Prisma's words. It chooses the rows, which are then read like any others. */
  public async find({ where, fields = visibleOf(this.model), ...rest }: FindOptions): Promise<WireRow[]> {
    const keys = await this.delegate().findMany({ ...rest, where: this.own(where), select: { id: true } });
    const ids = keys.map(({ id }) => id);
    const withId = [...new Set([fieldOf(this.model, 'id', 'id'), ...fields])];
    return ids.length > 0 ? inOrderOf(keys, await this.byIds(ids, withId)) : [];
  }

  public count(where: Data): Promise<number> {
    return this.delegate().count({ where: this.own(where) });
  }

  /** By id: the bytes in these text fields. PostgreSQL knows them without reading the texts. */
  public async sizes(ids: string[], fields: FieldDescription[]): Promise<Map<string, number>> {
    const size = fields.map(({ key }) => `coalesce(octet_length("${key}"), 0)`).join(' + ');
    const rows = await this.rows(this.onIds(ids, `SELECT id, ${size} AS size`));
    return new Map(rows.map((row) => [row.id, row['size'] as number]));
  }

  /** Holds rows until the transaction ends. A change takes the weaker lock, which still lets others link to them. */
  public async lock(ids: string[], purpose: 'change' | 'delete'): Promise<void> {
    const sql = this.onIds(ids, 'SELECT', ` ORDER BY id FOR ${purpose === 'change' ? 'NO KEY UPDATE' : 'UPDATE'}`);
    await asSystem('a lock reads nothing', () => runStatement(sql));
  }

  /** Returns the rows in the order given. `blind` is for an actor who may write here but not read. */
  public async insert(rows: WireRow[], blind = false): Promise<WireRow[]> {
    const { model } = this;
    const owned = this.ownerId ? rows.map((row) => ({ ...row, [model.owner as string]: this.ownerId })) : rows;
    const links = this.linking(rows);
    const [made] = await runStatements([insertSql(model, owned, blind ? undefined : visibleOf(model)), ...links]);
    const read = (): Promise<WireRow[]> => this.byIds(rows.map(({ id }) => id));
    if (blind) return inOrderOf(rows, await asSystem('the hooks need the rows that were just written', read));
    return inOrderOf(rows, links.length > 0 ? await read() : (made?.rows as WireRow[]));
  }

  /** Gives each row the same values and its next version. Returns those that policy let it change. */
  public async update(ids: string[], values: Data): Promise<WireRow[]> {
    const { model } = this;
    const update = { filter: withIds(model, ids), values: stamped(values), returned: visibleOf(model) };
    const changed = await this.rows(updateSql(model, this, update));
    const lists = listsOf(model).filter(({ key }) => values[key] !== undefined);
    if (lists.length === 0 || changed.length === 0) return changed;
    const sourceId = changed.map(({ id }) => id);
    const results = await runStatements([
      ...lists.map((field) => unlinkSql(model, this, field, { sourceId })),
      ...this.linking(sourceId.map((id) => ({ ...values, id }))),
      selectSql(model, this, { filter: withIds(model, sourceId), fields: visibleOf(model) }),
    ]);
    return results.at(-1)?.rows as WireRow[];
  }

  /**
   * Changes a row's own values and reads what they were, in one statement. Undefined, with nothing changed, if the row
   * is not there at this version, may not be changed, or was changed by someone else meanwhile.
   */
  public async tryUpdate(
    id: string,
    values: Data,
    version?: unknown,
  ): Promise<[before: WireRow, after: WireRow] | undefined> {
    const { model } = this;
    const [filters, returned] = [[withIds(model, [id])], visibleOf(model)];
    if (version !== undefined)
      filters.push(condition({ field: fieldOf(model, 'version', ''), operator: 'eq', value: version }));
    const sql = updateSql(model, this, { filter: allOf(filters), values: stamped(values), returned, withFormer: true });
    const [row] = await this.rows(sql);
    if (!row) return undefined;
    const [before, after] = [{}, {}] as [WireRow, WireRow];
    for (const [key, former] of formerKeysOf(model)) {
      before[key] = row[former];
      after[key] = row[key];
    }
    return [before, after];
  }

  public async delete(ids: string | string[]): Promise<boolean> {
    return Boolean((await runStatement(this.onIds([ids].flat(), 'DELETE'))).rowCount);
  }

  /** Takes these targets out of a `many` relation, of these rows or else of all. */
  public async unlink(field: FieldDescription, targetIds: string[], ids?: string[]): Promise<void> {
    await runStatement(unlinkSql(this.model, this, field, { sourceId: ids, targetId: targetIds }));
  }

  private async rows(sql: Sql): Promise<WireRow[]> {
    return (await runStatement<WireRow>(sql)).rows;
  }

  private onIds(ids: string[], head: string, tail?: string): Sql {
    return onRowsSql(this.model, this, withIds(this.model, ids), head, tail);
  }

  private linking(rows: WireRow[]): Sql[] {
    return listsOf(this.model).flatMap((field) => {
      const links = rows.flatMap((row) =>
        idsOf(row[field.key]).map((targetId, position) => ({ ...this.own(), sourceId: row.id, targetId, position })),
      );
      return links.length > 0 ? linkSql(this.model, field, links) : [];
    });
  }

  private delegate(): Delegate {
    const { table } = this.model;
    return (db as unknown as Record<string, Delegate>)[table.charAt(0).toLowerCase() + table.slice(1)] as Delegate;
  }

  private own(where?: Data): Data {
    const owner = this.ownerId ? { [this.model.owner as string]: this.ownerId } : {};
    return where ? { AND: [owner, where] } : owner;
  }
}
