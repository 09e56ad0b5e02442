import type { FieldName, IncludePath, ListQuery, ModelKey, Models, PageMeta, Projected, Projection } from '@nexus/sdk';
import type { Failure, GroupTerm, MeasureTerm, SelectPath, ServiceResponse, Success } from '@nexus/sdk';
import type { SummaryQuery, SummaryRow } from '@nexus/sdk';
import type { ApiActor } from '@/lib/core/actor';
import { ok, respond, transact } from '@/lib/api/service-response';
import { ApiError } from '@/lib/core/errors';
import { transaction } from '@/lib/core/transaction';
import { describe } from '@/lib/schema/catalog';
import { deleteRow } from './delete-rows.js';
import type { ModelDescription } from '@/lib/schema/description';
import { listQuerySchema, projectionSchema, summaryQuerySchema } from '@/lib/schema/list-query';
import { parseInput, schemasOf } from '@/lib/schema/model-schemas';
import { ModelStore } from './model-store.js';
import { present, Presenter, projectionOf } from './present.js';
import { findRow, listRows, parseId, truncationOf } from './read-rows.js';
import { summarise } from './summarise.js';
import type { WireRow } from '@/lib/schema/values';
import { createRows, updateRow } from './write-rows.js';

type Actor = ApiActor | null;
type Create<K extends ModelKey> = Models[K]['create'] & Models[K]['trusted'];
type Update<K extends ModelKey> = Models[K]['update'] & Models[K]['trusted'];
type Own<K extends ModelKey> = FieldName<Models[K]>;
type Field<K extends ModelKey> = SelectPath<Models[K]>;
type Relation<K extends ModelKey> = IncludePath<Models[K]>;

/**
 * The one implementation behind every generated service: filter the input, execute, dispatch, filter the output.
 * It validates, keeps to the actor's rows and fires the hooks. Roles are the action's to check. `actor` defaults to
 * the current one. Values are as on the wire, and no row holds a hidden field.
 */
export class CrudService<K extends ModelKey> {
  public readonly model: ModelDescription;

  public constructor(key: K) {
    this.model = describe(key);
  }

  public list<F extends Field<K> = Own<K>, R extends Relation<K> = never>(
    query: ListQuery<Models[K], F, R> = {},
    actor?: Actor,
  ): Promise<(Success<Projected<Models[K], F, R>[]> & { meta: PageMeta }) | Failure> {
    return respond(actor, async () => ({
      success: true,
      ...(await listRows(this.model, listQuerySchema.parse(query))),
    })) as never;
  }

  /** Counts and totals, a row for each group. */
  public summary<Group extends GroupTerm<Models[K]> = never, Measure extends MeasureTerm<Models[K]> = 'count'>(
    query: SummaryQuery<Models[K], Group, Measure> = {},
    actor?: Actor,
  ): Promise<ServiceResponse<SummaryRow<Models[K], Group, Measure>[]>> {
    return respond(actor, async () => ok(await summarise(this.model, summaryQuerySchema.parse(query)))) as never;
  }

  public get<F extends Field<K> = Own<K>, R extends Relation<K> = never>(
    id: string,
    select?: Projection<F, R>,
    actor?: Actor,
  ): Promise<ServiceResponse<Projected<Models[K], F, R>>> {
    return respond(actor, () => this.shown(select, () => findRow(ModelStore.of(this.model), parseId(id))));
  }

  public create<F extends Field<K> = Own<K>, R extends Relation<K> = never>(
    data: Create<K>,
    select?: Projection<F, R>,
    actor?: Actor,
  ): Promise<ServiceResponse<Projected<Models[K], F, R>>> {
    const { model } = this;
    const write = async (): Promise<WireRow> =>
      (await createRows(model, [parseInput(model, schemasOf(model).trustedCreate, data)]))[0] as WireRow;
    return respond(actor, () => transaction(() => this.shown(select, write)));
  }

  /** All or none. The change hook sees them in batches. */
  public createMany(rows: readonly Create<K>[], actor?: Actor): Promise<ServiceResponse<Models[K]['row'][]>> {
    const { model } = this;
    return transact(actor, async () => {
      const inputs = rows.map((row, at) => {
        try {
          return parseInput(model, schemasOf(model).trustedCreate, row);
        } catch (error) {
          throw error instanceof ApiError
            ? new ApiError(error.code, `Row ${at + 1}: ${error.message}`, error.fields)
            : error;
        }
      });
      return (await present(model, await createRows(model, inputs), projectionOf(model))) as never;
    });
  }

  /** With a `version` in `data`, fails as `stale` when the row has changed since. */
  public update<F extends Field<K> = Own<K>, R extends Relation<K> = never>(
    id: string,
    data: Update<K>,
    select?: Projection<F, R>,
    actor?: Actor,
  ): Promise<ServiceResponse<Projected<Models[K], F, R>>> {
    const { model } = this;
    const write = (): Promise<WireRow> =>
      updateRow(model, parseId(id), parseInput(model, schemasOf(model).trustedUpdate, data));
    return respond(actor, () => transaction(() => this.shown(select, write)));
  }

  public delete(id: string, actor?: Actor): Promise<ServiceResponse<{ id: string }>> {
    return transact(actor, async () => {
      const parsed = parseId(id);
      await deleteRow(this.model, parsed);
      return { id: parsed };
    });
  }

  private async shown<T>(select: object | undefined, load: () => Promise<WireRow>): Promise<Success<T>> {
    const [projection, presenter] = [
      projectionOf(this.model, select && projectionSchema.parse(select)),
      new Presenter(),
    ];
    const [row] = await presenter.show(this.model, [await load()], projection);
    const cut = truncationOf(presenter);
    return cut ? { ...ok(row as T), meta: { nextCursor: null, ...cut } } : ok(row as T);
  }
}
