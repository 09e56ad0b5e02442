/** The types that the generator writes for each model. */
export interface ModelTypes {
  row: { id: string };
  /** The row's fields that a list can be filtered by, and what each accepts. */
  where: object;
  sortable: string;
  create: object;
  update: object;
  /** What server code may also write: the `readOnly` fields. */
  trusted: object;
  relations: object;
  /** The model at the other end of each relation. */
  targets: Record<string, ModelTypes>;
  /** Through how many relations paths are spelled out. Where a model has too many, longer ones are any text. */
  hops: 1 | 2 | 3;
  /** The fields that can be summed, and those that fall into periods. */
  numbers: string;
  times: string;
}

export interface EqualityFilter<T> {
  eq?: T;
  ne?: T;
  in?: readonly T[];
  isNull?: boolean;
}

export interface RangeFilter<T> extends EqualityFilter<T> {
  gt?: T;
  gte?: T;
  lt?: T;
  lte?: T;
}

export interface TextFilter extends RangeFilter<string> {
  contains?: string;
  startsWith?: string;
  endsWith?: string;
}

/** On a relation to one row. Where there is none, its fields count as NULL. */
export type RowFilter<Where> = null | (Where & { isNull?: boolean });

/** On a list of related rows. Conditions that stand beside each other hold for one and the same row. */
export type ListFilter<Where> = Where & { isNull?: boolean; some?: Where; none?: Where; every?: Where };

export interface Logic<Where> {
  AND?: Where | readonly Where[];
  OR?: readonly Where[];
  NOT?: Where | readonly Where[];
}

export type FieldName<M extends ModelTypes> = keyof M['row'] & string;
export type RelationName<M extends ModelTypes> = keyof M['relations'] & string;

type ToOne<M extends ModelTypes> = {
  [Name in RelationName<M>]: M['relations'][Name] extends unknown[] ? never : Name;
}[RelationName<M>];

/** For each kind of path: what it ends in, and the relations that it may cross. */
interface Steps<M extends ModelTypes> {
  select: [FieldName<M> | RelationName<M>, RelationName<M>];
  include: [RelationName<M>, RelationName<M>];
  sortable: [M['sortable'], ToOne<M>];
  numbers: [M['numbers'], ToOne<M>];
  times: [M['times'], ToOne<M>];
}

type Fewer = [0, 0, 1, 2];

type Paths<M extends ModelTypes, Kind extends keyof Steps<M>, Hops extends Fewer[number] | 3, Beyond extends string> =
  | Steps<M>[Kind][0]
  | {
      [
        Name in Steps<M>[Kind][1]
      ]: `${Name}.${Hops extends 0 ? Beyond : Paths<M['targets'][Name], Kind, Fewer[Hops], Beyond>}`;
    }[Steps<M>[Kind][1]];

// Conditional, so that it is worked out only for a model that is known.
type PathOf<M extends ModelTypes, Kind extends keyof Steps<M>> = M extends { hops: infer Hops extends 1 | 2 | 3 }
  ? Extract<Paths<M, Kind, Kind extends 'include' ? Fewer[Hops] : Hops, Hops extends 3 ? never : string>, string>
  : never;

export type SelectPath<M extends ModelTypes> = FieldName<M> | PathOf<M, 'select'>;
export type IncludePath<M extends ModelTypes> = RelationName<M> | PathOf<M, 'include'>;
export type SortPath<M extends ModelTypes> = M['sortable'] | PathOf<M, 'sortable'>;
export type Directed<Term extends string> = Term | `${Term}:${'asc' | 'desc'}`;
export type SortKey<M extends ModelTypes> = Directed<SortPath<M> | 'relevance'>;

export type GroupTerm<M extends ModelTypes> =
  SortPath<M> | `${PathOf<M, 'times'>}:${'day' | 'week' | 'month' | 'quarter' | 'year'}`;

export type MeasureTerm<M extends ModelTypes> =
  'count' | `${'sum' | 'avg'}:${PathOf<M, 'numbers'>}` | `${'min' | 'max' | 'distinct'}:${SortPath<M>}`;

export interface Projection<Field, Relation> {
  select?: readonly Field[];
  include?: readonly Relation[];
}

export interface ListQuery<M extends ModelTypes, Field, Relation> extends Projection<Field, Relation> {
  where?: M['where'];
  search?: string;
  orderBy?: SortKey<M> | readonly SortKey<M>[];
  take?: number;
  skip?: number;
  cursor?: string | null;
  total?: boolean;
}

type Head<Path> = Path extends `${infer Name}.${string}` ? Name : Path;
type Below<Path, Name extends string> = Path extends `${Name}.${infer Rest}` ? Rest : never;

/** A related row is whole when it is included, unless some of its own fields are selected. */
type Narrowed<M extends ModelTypes, Fields, Included> = [Included] extends [never]
  ? Fields
  : [Extract<Fields, FieldName<M>>] extends [never]
    ? Fields | FieldName<M>
    : Fields;

type RelatedRow<M extends ModelTypes, Name extends string, Field, Relation> = Projected<
  M['targets'][Name],
  Narrowed<M['targets'][Name], Below<Field, Name>, Extract<Field | Head<Relation>, Name>>,
  Below<Relation, Name>
>;

/** A row narrowed by `select` and widened by `include`. */
export type Projected<M extends ModelTypes, Field, Relation> = Pick<M['row'], Extract<Field, FieldName<M>> | 'id'> & {
  [Name in Extract<Head<Field | Relation>, RelationName<M>>]: M['relations'][Name] extends unknown[]
    ? RelatedRow<M, Name, Field, Relation>[]
    : RelatedRow<M, Name, Field, Relation> | null;
};

export interface SummaryQuery<M extends ModelTypes, Group extends string, Measure extends string> {
  where?: M['where'];
  search?: string;
  groupBy?: readonly Group[];
  /** Default: `count`. */
  measure?: readonly Measure[];
  orderBy?: NoInfer<Directed<Group | Measure> | readonly Directed<Group | Measure>[]>;
  /** For periods. Default: UTC. */
  timeZone?: string;
  take?: number;
  skip?: number;
}

type ValueAt<M extends ModelTypes, Path> = Path extends `${infer Name}.${infer Rest}`
  ? ValueAt<M['targets'][Name], Rest> | null
  : M['row'][Path & keyof M['row']];

type GroupValue<M extends ModelTypes, Term> = Term extends `${infer Path}:${string}`
  ? string | Extract<ValueAt<M, Path>, null>
  : ValueAt<M, Term>;

type MeasureValue<M extends ModelTypes, Term> = Term extends `sum:${infer Path}`
  ? NonNullable<ValueAt<M, Path>>
  : Term extends `${'avg' | 'min' | 'max'}:${infer Path}`
    ? ValueAt<M, Path> | null
    : number;

/** Keyed by the terms as they were written. A period is its first day. */
export type SummaryRow<M extends ModelTypes, Group extends string, Measure extends string> = {
  [Term in Group]: GroupValue<M, Term>;
} & { [Term in Measure]: MeasureValue<M, Term> };
