/** Every error code of the API, with the HTTP status it travels under. */
export const ERROR_STATUS = {
  invalid: 400,
  vetoed: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  method_not_allowed: 405,
  duplicate: 409,
  stale: 409,
  referenced: 409,
  conflict: 409,
  too_large: 413,
  rate_limited: 429,
  internal: 500,
  unavailable: 503,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUS;

export interface ErrorBody {
  code: ErrorCode;
  message: string;
  /** A message for each field at fault. */
  fields?: Record<string, string>;
  /** In a batch: which call failed, from 0. */
  index?: number;
  correlationId?: string;
}

export interface PageMeta {
  /** Null on the last page. */
  nextCursor: string | null;
  total?: number;
  /** The included paths at which a list lacks some of its rows. */
  truncated?: string[];
  /** In a batch: the `meta` of each call, where any has one. */
  calls?: (PageMeta | null)[];
}

export interface Success<T> {
  success: true;
  data: T;
  meta?: PageMeta;
}

export interface Failure {
  success: false;
  error: ErrorBody;
}

/** What a service returns and what the API sends. */
export type ServiceResponse<T> = Success<T> | Failure;

export interface Page<Row> {
  data: Row[];
  meta: PageMeta;
}

export type HttpMethod = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** The data inside an action's response. */
export type ResultOf<Run extends (...args: never[]) => unknown> =
  Awaited<ReturnType<Run>> extends infer Response ? (Response extends Success<infer Data> ? Data : never) : never;

/** The value of a `file` field. An upload answers with one. */
export interface StoredFile {
  id: string;
  name: string;
  /** In bytes. */
  size: number;
  /** Its media type, as the uploader gave it. */
  type: string;
}
