import type { ErrorBody, HttpMethod } from '@nexus/sdk';
import type { Data, ModelDescription, WireRow } from '@/lib/models/description';

export type SyncScope = 'team' | 'user';

export interface SyncedModel extends Pick<ModelDescription, 'key' | 'name' | 'path' | 'fields'> {
  /** By key: the path of each model that it refers to, which is not synced and which the caller may read. */
  lookups: Record<string, string>;
  /** For each relation with `search`, by its name: the keys that are looked at in the related row. */
  searched?: Record<string, string[]>;
}

export const MAX_WRITES = 100;
export const MAX_FOLLOWS = 50;

interface RowTarget {
  model: string;
  rowId: string;
}

export interface Update extends RowTarget {
  kind: 'update';
  data: Data;
  /** By field: the values that the writer knew of, the one on their screen first. Any other is someone else's. */
  seen: Record<string, unknown[]>;
  /** The writer's own earlier writes to this row, whose results they had not yet pulled. */
  follows: string[];
}

export type Request =
  | (RowTarget & { kind: 'create'; data: Data })
  | Update
  | (RowTarget & { kind: 'delete' })
  | { kind: 'action'; method: Exclude<HttpMethod, 'GET'>; path: string; body: Data };

export type Write = Request & { id: string };

export type Outcome =
  | { status: 'applied' }
  /** These fields were left as someone else had them. The others were written. */
  | { status: 'clash'; keys: string[] }
  | { status: 'deleted' }
  | { status: 'refused'; error: ErrorBody };

export interface Pulled {
  /** Given when the local copy must start afresh. */
  models?: SyncedModel[];
  rows: Record<string, WireRow[]>;
  gone: Record<string, string[]>;
  /** For each model with a policy, on the last page: how many rows the caller can see. */
  counts: Record<string, number>;
  cursor: string;
  more: boolean;
}
