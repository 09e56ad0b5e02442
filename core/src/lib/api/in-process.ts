import type { HttpMethod, ServiceResponse, Transport } from '@nexus/sdk';
import type { ApiActor } from '@/lib/core/actor';
import { currentOperation, withScope } from '@/lib/core/context';
import { platform } from '@/lib/core/platform';
import { readJson } from '@/lib/core/read-json';
import { productFor } from '@/lib/modules/products';
import type { Endpoint } from '@/lib/registries/endpoint-registry';
import type { APIContext } from './context.js';
import { dispatch, findEndpoint, toFailure, type Answer } from './dispatcher.js';
import { enterTeam } from './identify.js';
import { toJson } from './to-json.js';

interface InnerCall {
  method: HttpMethod;
  path: string;
  query: URLSearchParams;
  /** Parsed JSON, or a Blob. */
  body: unknown;
  actor: ApiActor | null;
  idempotencyKey?: string | undefined;
}

/** Reaches an endpoint with no network, inside the current transaction. `admit` throws to refuse it. */
export function callEndpoint(call: InnerCall, admit?: (endpoint: Endpoint) => void): Promise<Answer> {
  const { method, path, query, body, actor } = call;
  const caller = currentOperation();
  const product = caller.product ?? productFor(platform().products);
  const { entry, params } = findEndpoint(product, method, path);
  admit?.(entry);
  const operation = { ...caller, actor, product, path, intent: `${method} ${entry.path}` };
  const file = body instanceof Blob ? body : undefined;
  const context: APIContext = {
    locals: { actor },
    params,
    query,
    body: file || method === 'GET' ? undefined : body,
    file,
    operation,
    clientAddress: (caller as Partial<APIContext>).clientAddress,
    get request() {
      const sent = file ?? (this.body === undefined ? undefined : toJson(body));
      return new Request(`${product.url}${path}?${query.toString()}`, { method, body: sent });
    },
  };
  return withScope({ operation, system: false }, () => dispatch(entry, context, call.idempotencyKey));
}

/** Carries the `api` singleton's calls on the server: the same dispatcher, as the current actor. */
export const inProcess: Transport = async ({
  method,
  path,
  query = new URLSearchParams(),
  body: given,
  team,
  idempotencyKey,
}) => {
  try {
    const actor = await enterTeam(currentOperation().actor, team);
    const body = given === undefined || given instanceof Blob ? given : readJson(Buffer.from(toJson(given)));
    const answer = await callEndpoint({ method, path: `/api${path}`, query, body, actor, idempotencyKey });
    return (answer instanceof Response ? await answer.json() : JSON.parse(toJson(answer))) as ServiceResponse<unknown>;
  } catch (error) {
    return toFailure(error);
  }
};
