import { z } from 'zod';
import { ApiError, invalidFields } from '@/lib/core/errors';
import type { ApiHandler, ApiOptions, CrudOperation } from '@/lib/registries/api-handler';
import type { Action, APIContext } from './context.js';
import { inputFromQuery } from './query-input.js';

export type { ApiHandler, ApiOptions, CrudOperation };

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
