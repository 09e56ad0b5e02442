import type { z } from 'zod';
import type { ApiActor } from '@/lib/core/actor';
import type { Operation } from '@/lib/core/context';
import type { Bytes } from '@/lib/core/spool';
import type { ModelDescription } from '@/lib/schema/description';
import type { RoleName } from './role-registry.js';

/** What an action or endpoint is told, whichever way the call came in. */
export interface APIContext {
  locals: { actor: ApiActor | null };
  params: Record<string, string>;
  query: URLSearchParams;
  /** The parsed JSON. Undefined when there is none, or when the endpoint is `raw`. */
  body: unknown;
  /** The body, when the endpoint has `spool`. It is gone once the answer has been sent. */
  file?: Bytes | undefined;
  operation: Operation;
  /** Made on first use. */
  readonly request: Request;
  clientAddress: string | undefined;
}

export type CrudOperation = 'list' | 'summary' | 'get' | 'create' | 'update' | 'delete';

export interface ApiOptions {
  /** The least role. Default: `viewer` for a GET, else `member`. */
  role?: RoleName;
  summary?: string;
  /** Of a success. Default: 200. */
  status?: number;
  /** In bytes. Default: 1 MiB. */
  maxBody?: number;
  /** The whole path, in place of the one that the file's name gives. */
  path?: string;
  /** For a `path` outside `/api`, which a page may share: whether to take a request with this `Accept` header. */
  accepts?(accept: string): boolean;
  /** Leaves the body unparsed, for `context.request`. */
  raw?: boolean;
  /** As `raw`, and not even read: `context.request.body` brings it as it comes, and fails beyond `maxBody`. */
  stream?: boolean;
  /** As `raw`, and kept in a temporary file, not in memory: `context.file` reads it as often as you like. */
  spool?: boolean;
  /** Takes `?team=` in place of `X-Team`, for what a browser fetches by its address alone. For a GET. */
  teamInQuery?: boolean;
  /** Ignores credentials: the actor is null. For a route that checks its callers in its own way. */
  anonymous?: boolean;
  /** False runs a write outside any transaction, and without `Idempotency-Key`. It also lets a GET outlive its caller. */
  transaction?: boolean;
  /** False leaves it out of the OpenAPI document. */
  documented?: boolean;
  /** The rest is for the OpenAPI document. What its body is, or its answer, when that is not JSON. */
  takes?: string;
  gives?: string;
  /** An action's own name, such as `win-deal`. */
  name?: string;
  input?: z.ZodType;
  /** The model whose list's query it takes, less the paging. */
  filters?: ModelDescription;
  output?: z.ZodType;
  crud?: { model: ModelDescription; operation: CrudOperation };
}

export interface ApiHandler {
  options: ApiOptions;
  handle(context: APIContext): unknown;
}
