import { z } from 'zod';
import { ApiError, invalidFields } from '@/lib/core/errors';
import type { ModelDescription } from '@/lib/models/description';
import type { RoleName } from '@/lib/registries/role-registry';
import type { Action, APIContext } from './context.js';
import { inputFromQuery } from './query-input.js';

export type CrudOperation = 'list' | 'get' | 'create' | 'update' | 'delete';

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
  /** Takes `?team=` in place of `X-Team`, for what a browser fetches by its address alone. For a GET. */
  teamInQuery?: boolean;
  /** Ignores credentials: the actor is null. For a route that checks its callers in its own way. */
  anonymous?: boolean;
  /** False runs a write outside any transaction, and without `Idempotency-Key`. */
  transaction?: boolean;
  /** False leaves it out of the OpenAPI document. */
  documented?: boolean;
  /** The rest is for the OpenAPI document. What its body is, or its answer, when that is not JSON. */
  takes?: string;
  gives?: string;
  /** An action's own name, such as `win-deal`. */
  name?: string;
  input?: z.ZodType;
  output?: z.ZodType;
  crud?: { model: ModelDescription; operation: CrudOperation };
}

export interface ApiHandler {
  options: ApiOptions;
  handle(context: APIContext): unknown;
}

export interface CrudAction extends Action {
  options: ApiOptions;
  /** Builds the input from a request. */
  read(context: APIContext): unknown;
}

/**
 * Makes an endpoint, to export as `GET`, `POST` and so on from a file in `src/pages/custom/`. The role is checked
 * first. `handle` returns data, a `ServiceResponse` or a `Response`. A write is one transaction, undone by a failure.
 */
export function defineApi(handle: (context: APIContext) => unknown, options: ApiOptions = {}): ApiHandler {
  return { handle, options };
}

export function bodyObject({ body }: APIContext): Record<string, unknown> {
  if (body === undefined) return {};
  if (body !== null && typeof body === 'object' && !Array.isArray(body)) return body as Record<string, unknown>;
  throw new ApiError('invalid', 'The body must be a JSON object.');
}

function inputOf(schema: z.ZodType, context: APIContext): unknown {
  if (Object.keys(context.params).length === 0 && context.body !== undefined) return context.body;
  const given = context.body === undefined ? inputFromQuery(schema, context.query) : bodyObject(context);
  const params = inputFromQuery(schema, new URLSearchParams(context.params));
  const clash = Object.keys(params).find((name) => Object.hasOwn(given, name) && given[name] !== params[name]);
  if (clash) throw invalidFields({ [clash]: 'Differs from the one in the path.' });
  return { ...given, ...params };
}

/** Serves an action. Its input is the body, or else the query, together with the path's parameters. */
export function defineAction(action: Action | CrudAction, options: ApiOptions = {}): ApiHandler {
  if ('read' in action) return defineApi((context) => action.run(action.read(context), context), action.options);
  const described = { input: action.schema, output: action.output, ...options };
  return defineApi((context) => action.run(inputOf(action.schema, context), context), described);
}

// Zod's own wording for the commonest fault reads as a riddle in a form.
z.config({
  customError: (issue) => (issue.code === 'invalid_type' && issue.input === undefined ? 'Required.' : undefined),
});
