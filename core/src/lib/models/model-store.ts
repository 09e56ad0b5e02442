import { asSystem, currentActor } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { runStatement } from '@/lib/core/sql/run-statement';
import { memoised } from '@/lib/schema/catalog';
import { linkTable, visibleFields, type FieldDescription, type ModelDescription } from '@/lib/schema/description';
import { orderClause, wireColumns } from './plain-sql.js';
import { idsOf, type Data, type WireRow } from '@/lib/schema/values';
import { toStored, wireFormat } from '@/lib/schema/wire';

/** The part of a Prisma delegate that is the same for every model. */
interface Delegate {
  findMany(args: object): Promise<WireRow[]>;
  count(args: object): Promise<number>;
  createMany(args: object): Promise<unknown>;
  updateManyAndReturn(args: object): Promise<WireRow[]>;
  deleteMany(args: object): Promise<{ count: number }>;
}

export interface FindOptions {
  where: Data;
  orderBy?: Data[];
  take?: number;
  skip?: number;
  /** Default: all but the hidden. */
  fields?: FieldDescription[];
}

function delegateOf(table: string): Delegate {
  return (db as unknown as Record<string, Delegate>)[table.charAt(0).toLowerCase() + table.slice(1)] as Delegate;
}

function inOrderOf(given: WireRow[], stored: WireRow[]): WireRow[] {
  const byId = new Map(stored.map((row) => [row.id, row]));
  return given.map(({ id }) => byId.get(id) as WireRow);
}

const visibleOf = memoised(visibleFields);
const formatOf = memoised(wireFormat);
const selectOf = memoised((fields: FieldDescription[]) =>
  Object.fromEntries(fields.filter((field) => !field.many).map((field) => [field.key, true])),
);

/** One model's table, as one team or user sees it. It speaks wire values, and knows nothing of hooks or roles. */
export class ModelStore {
  public readonly model: ModelDescription;
  public readonly ownerId: string | null;
  private readonly delegate: Delegate;
  /** Row-level security says the same; either would hold without the other. */
  private readonly owner: Data;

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
    this.delegate = delegateOf(model.table);
    this.owner = model.owner && ownerId ? { [model.owner]: ownerId } : {};
  }

  public async find({ where, fields = visibleOf(this.model), ...rest }: FindOptions): Promise<WireRow[]> {
    const isById = typeof where['id'] === 'string';
    if (Object.keys(where).length === Number(isById) && !rest.skip) {
      const { table } = this.model;
      const head = `SELECT ${wireColumns(fields)} FROM "${table}" WHERE ${isById ? 'id = $1' : 'true'}`;
      const { text, values } = this.ownSql(head, isById ? [where['id']] : []);
      const tail = orderClause(table, rest.orderBy) + (rest.take === undefined ? '' : ` LIMIT ${rest.take}`);
      return this.withLinks((await runStatement<WireRow>({ text: text + tail, values })).rows, fields);
    }
    return this.toWire(
      await this.delegate.findMany({ ...rest, where: this.own(where), select: selectOf(fields) }),
      fields,
    );
  }

  public async count(where: Data): Promise<number> {
    if (Object.keys(where).length > 0) return this.delegate.count({ where: this.own(where) });
    // Prisma counts through a subquery that reads every key, and nearly every table on a screen asks for this one.
    const { rows } = await runStatement<{ count: string }>(
      this.ownSql(`SELECT count(*) FROM "${this.model.table}" WHERE true`),
    );
    return Number(rows[0]?.count);
  }

  /** By id: the bytes in these text fields. PostgreSQL knows them without reading the texts. */
  public async sizes(ids: string[], fields: FieldDescription[]): Promise<Map<string, number>> {
    const size = fields.map(({ key }) => `coalesce(octet_length("${key}"), 0)`).join(' + ');
    const { rows } = await runStatement<{ id: string; size: number }>(
      this.ownSql(`SELECT id, ${size} AS size FROM "${this.model.table}" WHERE id = ANY ($1::uuid[])`, [ids]),
    );
    return new Map(rows.map((row) => [row.id, row.size]));
  }

  /** Holds rows until the transaction ends. A change takes the weaker lock, which still lets others link to them. */
  public async lock(ids: string[], purpose: 'change' | 'delete'): Promise<void> {
    const { text, values } = this.ownSql(`SELECT FROM "${this.model.table}" WHERE id = ANY ($1::uuid[])`, [ids]);
    const mode = purpose === 'change' ? 'NO KEY UPDATE' : 'UPDATE';
    await asSystem('a lock reads nothing', () => runStatement({ text: `${text} ORDER BY id FOR ${mode}`, values }));
  }

  /** Returns the rows in the order given. `blind` is for an actor who may write here but not read. */
  public async insert(rows: WireRow[], blind = false): Promise<WireRow[]> {
    const fields = visibleOf(this.model);
    const made = await this.insertBatch(rows, blind);
    await this.link(rows);
    if (!blind) return inOrderOf(rows, await this.withLinks(made, fields));
    const read = (): Promise<WireRow[]> => this.find({ where: { id: { in: rows.map(({ id }) => id) } } });
    return inOrderOf(rows, await asSystem('the hooks need the rows that were just written', read));
  }

  /** Gives each row the same values and its next version. Returns those that policy let it change. */
  public async update(ids: string[], values: Data): Promise<WireRow[]> {
    const fields = visibleOf(this.model);
    const changed = await this.delegate.updateManyAndReturn({
      where: this.own({ id: { in: ids } }),
      data: { ...this.toStored(values), version: { increment: 1 } },
      select: selectOf(fields),
    });
    const changedIds = changed.map(({ id }) => id);
    for (const field of this.model.fields.filter(({ many, key }) => many && values[key] !== undefined)) {
      await this.links(field).deleteMany({ where: this.own({ sourceId: { in: changedIds } }) });
    }
    await this.link(changedIds.map((id) => ({ ...values, id })));
    return this.toWire(changed, fields);
  }

  public async delete(ids: string | string[]): Promise<boolean> {
    return (await this.delegate.deleteMany({ where: this.own({ id: { in: [ids].flat() } }) })).count > 0;
  }

  /** Takes these targets out of a `many` relation, of these rows or else of all. */
  public async unlink(field: FieldDescription, targetIds: string[], ids?: string[]): Promise<void> {
    const where = { targetId: { in: targetIds }, ...(ids && { sourceId: { in: ids } }) };
    await this.links(field).deleteMany({ where: this.own(where) });
  }

  /** As one JSON value: Prisma takes longer to write such a statement than PostgreSQL does to run it. */
  private async insertBatch(rows: WireRow[], blind: boolean): Promise<WireRow[]> {
    const { table, fields } = this.model;
    const given = rows.map((row): Data => ({ ...row, ...this.owner }));
    const columns = fields
      .filter(({ key, many }) => !many && given.some((row) => row[key] !== undefined))
      .map(({ key }) => `"${key}"`)
      .join();
    // RETURNING makes the policy refuse a row that its writer could not read.
    const text = `INSERT INTO "${table}" (${columns}) SELECT ${columns}
      FROM json_populate_recordset(NULL::"${table}", $1)${blind ? '' : ` RETURNING ${wireColumns(visibleOf(this.model))}`}`;
    return (await runStatement<WireRow>({ text, values: [JSON.stringify(given)] })).rows;
  }

  private own(where: Data): Data {
    return Object.keys(where).length > 0 ? { AND: [this.owner, where] } : this.owner;
  }

  private ownSql(text: string, values: unknown[] = []): { text: string; values: unknown[] } {
    const [owner] = Object.entries(this.owner);
    if (!owner) return { text, values };
    return { text: `${text} AND "${owner[0]}" = $${values.length + 1}`, values: [...values, owner[1]] };
  }

  private links(field: FieldDescription): Delegate {
    return delegateOf(linkTable(this.model.table, field.name));
  }

  private async link(rows: WireRow[]): Promise<void> {
    for (const field of this.model.fields) {
      if (!field.many) continue;
      const data = rows.flatMap((row) =>
        idsOf(row[field.key]).map((targetId, position) => ({ ...this.owner, sourceId: row.id, targetId, position })),
      );
      if (data.length > 0) await this.links(field).createMany({ data });
    }
  }

  private toStored(values: Data): Data {
    const given = this.model.fields.filter(({ key, many }) => !many && values[key] !== undefined);
    return Object.fromEntries(given.map((field) => [field.key, toStored(field, values[field.key])]));
  }

  private toWire(rows: WireRow[], fields: FieldDescription[]): Promise<WireRow[]> {
    for (const field of fields) {
      const format = formatOf(field);
      if (format) for (const row of rows) if (row[field.key] !== null) row[field.key] = format(row[field.key] as never);
    }
    return this.withLinks(rows, fields);
  }

  private async withLinks(rows: WireRow[], fields: FieldDescription[]): Promise<WireRow[]> {
    for (const field of fields) if (field.many && rows.length > 0) await this.readLinks(rows, field);
    return rows;
  }

  private async readLinks(rows: WireRow[], field: FieldDescription): Promise<void> {
    const where = this.own({ sourceId: { in: rows.map(({ id }) => id) } });
    const bySource = Map.groupBy(
      await this.links(field).findMany({ where, orderBy: { position: 'asc' } }),
      (link) => link['sourceId'],
    );
    for (const row of rows) row[field.key] = bySource.get(row.id)?.map((link) => link['targetId']) ?? [];
  }
}
