import { segment, type Connection } from './connection.js';
import type { Page, PageMeta } from './protocol.js';
import type { FieldName, GroupTerm, IncludePath, ListQuery, MeasureTerm, ModelTypes, Projected } from './query.js';
import type { Projection, SelectPath, SummaryQuery, SummaryRow } from './query.js';
import { toSearchParams } from './search-params.js';
import type { Call, CallOptions } from './transport.js';

/** The CRUD routes of one model. */
export class Resource<M extends ModelTypes> {
  private readonly connection: Connection;
  private readonly path: string;

  public constructor(connection: Connection, path: string) {
    this.connection = connection;
    this.path = path;
  }

  public async list<Field extends SelectPath<M> = FieldName<M>, Relation extends IncludePath<M> = never>(
    query: ListQuery<M, Field, Relation> = {},
    options?: CallOptions,
  ): Promise<Page<Projected<M, Field, Relation>>> {
    const call: Call = { ...options, method: 'GET', path: this.path, query: toSearchParams(query) };
    const { data, meta } = await this.connection.send<Projected<M, Field, Relation>[]>(call);
    return { data, meta: meta as PageMeta };
  }

  /** Every page of a list, each fetched when it is asked for. */
  public async *pages<Field extends SelectPath<M> = FieldName<M>, Relation extends IncludePath<M> = never>(
    query: ListQuery<M, Field, Relation> = {},
    options?: CallOptions,
  ): AsyncGenerator<Page<Projected<M, Field, Relation>>, void> {
    let page = await this.list(query, options);
    yield page;
    while (page.meta.nextCursor !== null) {
      page = await this.list({ ...query, skip: undefined, cursor: page.meta.nextCursor }, options);
      yield page;
    }
  }

  /** Counts and totals, a row for each group. */
  public async summary<Group extends GroupTerm<M> = never, Measure extends MeasureTerm<M> = 'count'>(
    query: SummaryQuery<M, Group, Measure> = {},
    options?: CallOptions,
  ): Promise<SummaryRow<M, Group, Measure>[]> {
    const call: Call = { ...options, method: 'GET', path: `${this.path}/summary`, query: toSearchParams(query) };
    return (await this.connection.send<SummaryRow<M, Group, Measure>[]>(call)).data;
  }

  public async get<Field extends SelectPath<M> = FieldName<M>, Relation extends IncludePath<M> = never>(
    id: string,
    projection: Projection<Field, Relation> = {},
    options?: CallOptions,
  ): Promise<Projected<M, Field, Relation>> {
    return this.one(id, { ...options, method: 'GET', query: toSearchParams({ ...projection, where: {} }) });
  }

  public async create(body: M['create'], options?: CallOptions): Promise<M['row']> {
    return (await this.connection.send<M['row']>({ ...options, method: 'POST', path: this.path, body })).data;
  }

  /** With a `version`, fails as `stale` when the row has changed since. */
  public async update(id: string, body: M['update'], options?: CallOptions): Promise<M['row']> {
    return this.one(id, { ...options, method: 'PATCH', body });
  }

  public async delete(id: string, options?: CallOptions): Promise<{ id: string }> {
    return this.one(id, { ...options, method: 'DELETE' });
  }

  private async one<T>(id: string, call: Omit<Call, 'path'>): Promise<T> {
    return (await this.connection.send<T>({ ...call, path: `${this.path}/${segment('id', id)}` })).data;
  }
}
