import type { IncomingMessage, ServerResponse } from 'node:http';
import { ERROR_STATUS, type Failure } from '@nexus/sdk';
import type { APIContext } from '@/lib/api/context';
import { dispatch, findEndpoint, MethodNotAllowed, roleOf, toFailure, type Answer } from '@/lib/api/dispatcher';
import { authenticate, credentialsOf, enterTeam } from '@/lib/api/identify';
import { MAX_BODY_BYTES, readJson } from '@/lib/core/read-json';
import { currentOperation, PLATFORM, withScope, type Operation } from '@/lib/core/context';
import { ApiError, RateLimited } from '@/lib/core/errors';
import { HookSystem } from '@/lib/modules/hooks';
import type { Product } from '@/lib/modules/products';
import { EndpointRegistry } from '@/lib/registries/endpoint-registry';
import { RoleRegistry } from '@/lib/registries/role-registry';
import { allowCrossOrigin, isOwnOrigin } from './origins.js';
import { assertRoom, BUSY, DISK, MEMORY } from './overload.js';
import { readBody, spoolBody, streamBody } from './read-body.js';
import { sendJson, sendResponse } from './send-response.js';

export interface RequestOperation extends Operation {
  product: Product;
  path: string;
  clientAddress: string | undefined;
}

/** It answers however busy the server is, or a load balancer would take the server out. */
const PROBE = '/api/status';

type Body = Uint8Array<ArrayBuffer> | AsyncIterable<Uint8Array> | undefined;

const header = (request: IncomingMessage, name: string): string | undefined => request.headers[name]?.toString();

function toRequest(request: IncomingMessage, product: Product, body: Body): Request {
  const headers = Object.entries(request.headers).map(([name, value]): [string, string] => [name, String(value)]);
  return new Request(product.url + request.url, {
    method: request.method,
    headers,
    body,
    duplex: 'half',
  } as RequestInit);
}

async function serve(request: IncomingMessage, response: ServerResponse, operation: RequestOperation): Promise<void> {
  const { product, path } = operation;
  const { entry: endpoint, params } = findEndpoint(product, request.method ?? 'GET', path);
  const { options } = endpoint.handler;
  const writes = endpoint.method !== 'GET';
  operation.intent = `${endpoint.method} ${endpoint.path}`;
  operation.route = endpoint.path;

  const query = new URLSearchParams(request.url?.slice(path.length));
  const team = (options.teamInQuery && query.get('team')) || header(request, 'x-team');
  if (options.teamInQuery) query.delete('team');

  if (!options.anonymous) {
    const credentials = credentialsOf(product, path, request.headers);
    const actor = await authenticate(credentials);
    if (actor && writes && credentials.bearer === undefined && !isOwnOrigin(request, product)) {
      throw new ApiError('forbidden', 'A write with a session cookie needs an Origin header that matches this site.');
    }
    operation.actor = await enterTeam(actor, team);
    if (actor && HookSystem.hasFilters('platform.identified')) await HookSystem.filter('platform.identified', actor);
  }
  // The dispatcher checks too; this spares reading a stranger's body.
  if (writes) RoleRegistry.assert(operation.actor, roleOf(endpoint));
  if (path !== PROBE) await assertRoom();

  const limit = options.maxBody ?? MAX_BODY_BYTES;
  const file = writes && options.spool ? await spoolBody(request, limit) : undefined;
  const streamed = file?.stream() ?? (writes && options.stream ? streamBody(request, limit) : undefined);
  const bytes = writes && !streamed ? await readBody(request, limit) : undefined;
  let made: Request | undefined;
  const context: APIContext = {
    locals: { actor: operation.actor },
    params,
    query,
    body: bytes && !options.raw ? readJson(bytes) : undefined,
    file,
    operation,
    clientAddress: operation.clientAddress,
    get request() {
      return (made ??= toRequest(request, product, streamed ?? bytes));
    },
  };
  const run = (): Promise<Answer> => dispatch(endpoint, context, header(request, 'idempotency-key'));
  try {
    // A GET that says so writes, and must not be stopped half way.
    const answer = await (options.transaction === false ? withScope({ signal: null }, run) : run());
    if (answer instanceof Response) await sendResponse(request, response, answer);
    else sendJson(response, options.status ?? 200, answer);
  } finally {
    file?.close();
  }
}

/** Lets modules refuse a request, of a page or of the API, before any work is done for it. */
export async function admit({ clientAddress, path }: RequestOperation): Promise<void> {
  if (path === PROBE) return;
  // Finding out who is asking is the platform's own work.
  await assertRoom(PLATFORM);
  if (HookSystem.hasFilters('platform.request')) await HookSystem.filter('platform.request', { clientAddress });
}

/** All below `/api` but its reference page, and what an endpoint claims elsewhere. The rest is for pages. */
export function isForEndpoint({ headers }: IncomingMessage, { product, path }: RequestOperation): boolean {
  if (path.startsWith('/api/')) return !/^\/api\/docs\/?$/.test(path);
  return EndpointRegistry.at(product, path).some(
    ({ entry }) => entry.handler.options.accepts?.(headers.accept ?? '') ?? true,
  );
}

/** Never rejects. */
export async function serveApi(
  request: IncomingMessage,
  response: ServerResponse,
  operation: RequestOperation,
): Promise<void> {
  try {
    if (allowCrossOrigin(request, response) === 'answered') return;
    await admit(operation);
    await serve(request, response, operation);
  } catch (error) {
    refuse(response, error);
  } finally {
    MEMORY.letGo(request);
    DISK.letGo(request);
  }
}

export function refuse(response: ServerResponse, error: unknown): void {
  const failure: Failure =
    error === BUSY
      ? { success: false, error: { ...BUSY.toBody(), correlationId: currentOperation().correlationId } }
      : toFailure(error);
  const status = ERROR_STATUS[failure.error.code];
  if (response.headersSent) return void response.destroy();
  if (error instanceof MethodNotAllowed) response.setHeader('allow', error.allowed.join(', '));
  if (status === 401) response.setHeader('www-authenticate', 'Bearer');
  if (status === 429 || status === 503)
    response.setHeader('retry-after', error instanceof RateLimited ? error.retryAfterSeconds : 1);
  sendJson(response, status, failure);
}
