import type { ListQuery, ModelKey, Models } from '@nexus/sdk';
import type { ApiActor } from '@/lib/core/actor';
import type { Operation } from '@/lib/core/context';
import type { Fault } from '@/lib/core/faults';

export type Row<K extends ModelKey> = Models[K]['row'];

/** The type of a filter: the value that it may replace, and what else it is told. */
export interface Filter<Value, Context = object> {
  value: Value;
  context: Context;
}

/** One dispatch of an event. */
export interface Occurrence<Payload> {
  payload: Payload;
  operation: Operation;
}

/** What `--demo` has made so far. Each module adds its own part, in load order. */
export interface Demo {
  /** Who later modules act as. */
  actor: ApiActor | null;
  /** False when the sample content is there from an earlier start. */
  fresh: boolean;
  notices: string[];
}

/** One line of `nexus doctor`. `run` says what it found, or throws what is wrong. */
export interface Check {
  name: string;
  run(): Promise<string | { warning: string }>;
}

/** A module adds its own filters with `declare module '@/lib/modules/hook-types'`. */
export interface CustomFilters {
  /** The modules are loaded and the database is there, but nothing is served yet. A throw stops start-up. */
  'platform.starting': Filter<object>;
  /** Each HTTP request, before anything is done for it. A throw refuses it. */
  'platform.request': Filter<{ clientAddress: string | undefined }>;
  /** Each HTTP request to the API, once its actor is known. A throw refuses it. */
  'platform.identified': Filter<ApiActor>;
  /** A page's sources, by directive. */
  'platform.contentSecurityPolicy': Filter<Record<string, string[]>>;
  /** The lines that start-up prints below the addresses. */
  'platform.notices': Filter<string[]>;
  'platform.checks': Filter<Check[]>;
  'platform.demo': Filter<Demo>;
}

/** A module adds its own events, each with the type of its payload, in the same way. */
export interface CustomEvents {
  /** For an error tracker: a request, a hook, a listener or a job has failed. It does not wait for a commit. */
  'platform.error': Fault;
  /** The server takes no new connection, and waits for its responses to end. */
  'platform.draining': object;
  /** The process is about to end; its database is still there. */
  'platform.stopping': object;
  /** Every other listener has finished. For closing what they may have needed. */
  'platform.stopped': object;
}

type Data<K extends ModelKey, Kind extends 'create' | 'update'> = Models[K][Kind] & Models[K]['trusted'];

export type Filters = CustomFilters & {
  [K in ModelKey as `${K}.beforeCreate`]: Filter<Data<K, 'create'>>;
} & {
  [K in ModelKey as `${K}.beforeUpdate`]: Filter<Data<K, 'update'>, { before: Row<K> }>;
} & {
  [K in ModelKey as `${K}.beforeDelete` | `${K}.read`]: Filter<Row<K>>;
} & {
  [K in ModelKey as `${K}.beforeList`]: Filter<ListQuery<Models[K], string, string>>;
};

export type Events = CustomEvents & {
  [K in ModelKey as `${K}.created` | `${K}.deleted`]: { row: Row<K> };
} & {
  [K in ModelKey as `${K}.updated`]: { row: Row<K>; before: Row<K> };
};

/** One row's change. `before` is null for a create, and `after` for a delete. Neither holds a hidden field. */
export type Change = { [K in ModelKey]: { model: K; before: Row<K> | null; after: Row<K> | null } }[ModelKey];
