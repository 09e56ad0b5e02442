import { assertIdGiven } from '@nexus/sdk';
import { mayRead } from '@/lib/api/may-read';
import { currentActor } from '@/lib/core/context';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { allOf, type Filter } from '@/lib/query/filter';
import { readWhere } from '@/lib/query/read-where';
import { readSearch, type Search } from '@/lib/query/search';
import type { View } from '@/lib/query/sql/statement';
import { describe } from '@/lib/schema/catalog';
import type { FieldDescription, ModelDescription } from '@/lib/schema/description';
import type { Follow, Link } from '@/lib/schema/links';
import { listQuerySchema, type RawListQuery } from '@/lib/schema/list-query';
import { nounOf } from '@/lib/schema/words';
import { hasFilters, runFilters } from './model-hooks.js';
import { ModelStore } from './model-store.js';

/** How often one query may cross a relation, in its filters, sorts, groups and measures together. */
const MAX_CROSSINGS = 40;

/** Which rows a query is about. */
export interface Criteria {
  where: Filter;
  search: Search | undefined;
}

export const filterOf = ({ where, search }: Criteria): Filter =>
  search ? allOf([where, { kind: 'search', ...search }]) : where;

function assertMayEnter(name: string, target: ModelDescription): void {
  if (!mayRead(target))
    throw new ApiError('forbidden', `\`${name}\` leads to ${nounOf(target.plural)}, which you may not read.`);
}

/** The refusal depends on the role alone, so it tells nothing about the rows. */
export const assertMayFollow = (field: FieldDescription): void => assertMayEnter(field.name, describe(field.target));

export const checkRole: Follow = ({ name, to }) => assertMayEnter(name, to);

/** The query as the model's `beforeList` filters leave it. */
export async function beforeList(model: ModelDescription, query: RawListQuery): Promise<RawListQuery> {
  return hasFilters(model, 'beforeList') ? listQuerySchema.parse(await runFilters(model, 'beforeList', query)) : query;
}

/** The current actor, as the reader of one query: where it may lead, and what counts as there. */
export class Reader implements View {
  private readonly guards = new Map<ModelDescription, Filter | undefined>();
  private crossings = 0;

  public readonly follow: Follow = (link) => {
    checkRole(link);
    if (++this.crossings > MAX_CROSSINGS)
      throw invalidFields({ '': `A query crosses relations at most ${MAX_CROSSINGS} times in all.` });
    if (hasFilters(link.to, 'beforeList') && !this.guards.has(link.to)) this.guards.set(link.to, undefined);
  };

  public criteriaOf(model: ModelDescription, { where, search = '' }: RawListQuery): Criteria {
    assertIdGiven(where);
    return {
      where: readWhere(model, where, this.follow),
      search: readSearch(model, search, (link) => this.tryTo(link)),
    };
  }

  /** Asks the `beforeList` filters of each model that was reached what a list of it would hold. Call it before writing SQL. */
  public async askFilters(): Promise<void> {
    // The map grows while it is walked, where a filter leads further.
    for (const [model, known] of this.guards)
      if (!known) this.guards.set(model, filterOf(this.criteriaOf(model, await beforeList(model, { where: {} }))));
  }

  public ownerOf(model: ModelDescription): string | null {
    return ModelStore.of(model).ownerId;
  }

  public guardOf(model: ModelDescription): Filter | undefined {
    return this.guards.get(model);
  }

  private tryTo(link: Link): boolean {
    const allowed = mayRead(link.to) && (!link.to.owner || Boolean(currentActor()?.[link.to.owner]));
    if (allowed) this.follow(link);
    return allowed;
  }
}
