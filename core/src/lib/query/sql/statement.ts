import type { ModelDescription } from '@/lib/schema/description';
import type { Filter } from '../filter.js';

export interface Sql {
  text: string;
  values: unknown[];
  /** Empty for one that is not to be prepared. */
  name?: '';
}

/** What a reader may see, beyond what row-level security says. */
export interface View {
  /** Null leaves it to row-level security. */
  ownerOf(model: ModelDescription): string | null;
  /** What a related row must be to count as there. */
  guardOf?(model: ModelDescription): Filter | undefined;
}

/** A model's table, under a name. */
export interface Source {
  model: ModelDescription;
  alias: string;
}

/** The alias of the table that a statement is about. */
export const ROOT = 't';

export const column = ({ alias }: Pick<Source, 'alias'>, key: string): string => `${alias}."${key}"`;
export const tableOf = ({ model, alias }: Source): string => `"${model.table}" ${alias}`;
export const and = (parts: string[]): string => parts.filter(Boolean).join(' AND ') || 'true';

/**
 * A statement in the making. Names in its text come from descriptions alone, and all that a caller gave is a parameter.
 * So queries of one shape have one text, which each connection prepares once.
 */
export class Statement {
  public readonly root: Source;
  public readonly view: View;
  /** The models whose guards are being written, so that one which leads back to itself ends. */
  public readonly guarding: ModelDescription[] = [];
  public isPlannedAfresh = false;
  private readonly values: unknown[] = [];
  private aliases = 0;

  public constructor(model: ModelDescription, view: View) {
    this.root = { model, alias: ROOT };
    this.view = view;
  }

  public parameter(value: unknown): string {
    return `$${this.values.push(value)}`;
  }

  /** A number that the planner does not see. If it did, it would plan afresh at each call, which costs more than the query. */
  public count(value: number): string {
    return `(SELECT ${this.parameter(value)}::int)`;
  }

  public source(model: ModelDescription): Source {
    return { model, alias: `r${++this.aliases}` };
  }

  /**
   * Row-level security says the same; either would hold without the other. The planner is not shown who it is: it would
   * take a team that is newer than its statistics for one of a single row, and join its tables in quadratic time.
   */
  public owned(source: Source = this.root): string {
    const { owner } = source.model;
    const ownerId = owner && this.view.ownerOf(source.model);
    return ownerId ? `${column(source, owner)} = (SELECT ${this.parameter(ownerId)}::uuid)` : '';
  }

  public end(text: string): Sql {
    return this.isPlannedAfresh ? { text, values: this.values, name: '' } : { text, values: this.values };
  }
}
