import type { ServiceResponse, Transport } from '@nexus/sdk';
import { currentOperation, withScope } from '@/lib/core/context';
import { platform } from '@/lib/core/platform';
import { productFor } from '@/lib/modules/products';
import type { APIContext } from './context.js';
import { dispatch, findEndpoint, toFailure } from './dispatcher.js';
import { enterTeam } from './identify.js';
import { readJson } from '@/lib/core/read-json';
import { toJson } from './to-json.js';

/** Carries the `api` singleton's calls on the server: the same dispatcher, as the current actor, with no network. */
export const inProcess: Transport = async ({
  method,
  path: below,
  query = new URLSearchParams(),
  body,
  team,
  idempotencyKey,
}) => {
  const caller = currentOperation();
  const product = caller.product ?? productFor(platform().products);
  const path = `/api${below}`;
  try {
    const { entry, params } = findEndpoint(product, method, path);
    const actor = await enterTeam(caller.actor, team);
    const operation = { ...caller, actor, product, path, intent: `${method} ${entry.path}` };
    const text = body === undefined || body instanceof Blob ? undefined : toJson(body);
    const context: APIContext = {
      locals: { actor },
      params,
      query,
      body: text === undefined ? undefined : readJson(Buffer.from(text)),
      file: body instanceof Blob ? body : undefined,
      operation,
      clientAddress: undefined,
      get request() {
        return new Request(`${product.url}${path}?${query.toString()}`, {
          method,
          body: body instanceof Blob ? body : text,
        });
      },
    };
    const answer = await withScope({ operation, system: false }, () => dispatch(entry, context, idempotencyKey));
    return (answer instanceof Response ? await answer.json() : JSON.parse(toJson(answer))) as ServiceResponse<unknown>;
  } catch (error) {
    return toFailure(error);
  }
};
