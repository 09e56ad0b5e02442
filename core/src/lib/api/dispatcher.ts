import { ERROR_STATUS, type Failure, type ServiceResponse } from '@nexus/sdk';
import { currentOperation, currentScope } from '@/lib/core/context';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { reportFault } from '@/lib/core/faults';
import { logger } from '@/lib/core/logger';
import type { PathMatch } from '@/lib/core/path-table';
import { transaction } from '@/lib/core/transaction';
import type { Product } from '@/lib/modules/products';
import { EndpointRegistry, type Endpoint } from '@/lib/registries/endpoint-registry';
import { RoleRegistry, type RoleName } from '@/lib/registries/role-registry';
import type { APIContext } from './context.js';
import { once } from './idempotency.js';
import { textFault } from '@/lib/core/read-json';
import { asRefusal } from './refusals.js';
import { ok, unwrap } from './service-response.js';

export type Answer = ServiceResponse<unknown> | Response;

export class MethodNotAllowed extends ApiError {
  public readonly allowed: string[];

  public constructor(method: string, allowed: string[]) {
    super('method_not_allowed', `This path takes ${allowed.join(', ')}, not ${method}.`);
    this.allowed = allowed;
  }
}

export function findEndpoint(product: Product, method: string, path: string): PathMatch<Endpoint> {
  const found = EndpointRegistry.at(product, path);
  const match = found.find(({ entry }) => entry.method === (method === 'HEAD' ? 'GET' : method));
  if (match) return match;
  if (found.length === 0) throw new ApiError('not_found', 'There is no such route. /api/docs lists them.');
  throw new MethodNotAllowed(method, [...new Set(found.map(({ entry }) => entry.method))]);
}

export function roleOf({ method, handler }: Endpoint): RoleName {
  return handler.options.role ?? (handler.options.anonymous ? 'public' : method === 'GET' ? 'viewer' : 'member');
}

/** Turns any error into what the caller may see. A bug's details go to the log alone. */
export function toFailure(error: unknown): Failure {
  const refusal = asRefusal(error);
  // Work that was stopped fails in all sorts of ways, and nobody waits for it.
  if (currentScope().signal?.aborted) logger.debug({ err: error }, `${currentOperation().intent} was stopped`);
  else if (!refusal) reportFault(error, `${currentOperation().intent} failed`);
  else if (ERROR_STATUS[refusal.code] >= 500) logger.warn({ err: error }, refusal.message);
  const body = refusal?.toBody() ?? { code: 'internal', message: 'Something went wrong on our side.' };
  return { success: false, error: { ...body, correlationId: currentOperation().correlationId } };
}

function isEnvelope(value: unknown): value is ServiceResponse<unknown> {
  if (value === null || typeof value !== 'object' || !('success' in value)) return false;
  return value.success === true ? 'data' in value : value.success === false && 'error' in value;
}

function assertStorable({ params, query }: APIContext): void {
  for (const [name, value] of [...Object.entries(params), ...query]) {
    const fault = textFault(name + value);
    if (fault) throw invalidFields({ [name.slice(0, 100)]: fault });
  }
}

/**
 * Where every way into the API meets. Checks the role, and runs a write as one transaction. It throws any failure,
 * so that the transaction is undone.
 */
export async function dispatch(endpoint: Endpoint, context: APIContext, idempotencyKey?: string): Promise<Answer> {
  RoleRegistry.assert(context.locals.actor, roleOf(endpoint));
  assertStorable(context);
  const run = async (): Promise<Answer> => {
    const result = await endpoint.handler.handle(context);
    if (result instanceof Response) return result;
    if (!isEnvelope(result)) return ok(result ?? null);
    unwrap(result);
    return result;
  };
  if (endpoint.method === 'GET' || endpoint.handler.options.transaction === false) return run();
  const repeatable = idempotencyKey !== undefined && endpoint.method === 'POST';
  return transaction(repeatable ? () => once(idempotencyKey, context, run) : run);
}
