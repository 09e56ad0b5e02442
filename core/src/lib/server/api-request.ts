import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream as NodeReadableStream } from 'node:stream/web';
import { ERROR_STATUS, type Failure, type ServiceResponse } from '@nexus/sdk';
import type { APIContext } from '@/lib/api/context';
import { dispatch, findEndpoint, MethodNotAllowed, roleOf, toFailure } from '@/lib/api/dispatcher';
import { authenticate, credentialsOf, enterTeam } from '@/lib/api/identify';
import { MAX_BODY_BYTES, readJson } from '@/lib/core/read-json';
import { toJson } from '@/lib/api/to-json';
import { currentOperation, type Operation } from '@/lib/core/context';
import { ApiError, RateLimited } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { HookSystem } from '@/lib/modules/hooks';
import type { Product } from '@/lib/modules/products';
import { EndpointRegistry } from '@/lib/registries/endpoint-registry';
import { RoleRegistry } from '@/lib/registries/role-registry';
import { allowCrossOrigin, isOwnOrigin } from './origins.js';
import { assertRoom, BUSY, letGo } from './overload.js';
import { readBody, streamBody } from './read-body.js';

export interface RequestOperation extends Operation {
  product: Product;
  path: string;
  clientAddress: string | undefined;
}

type Body = Uint8Array<ArrayBuffer> | AsyncIterable<Uint8Array> | undefined;

const header = (request: IncomingMessage, name: string): string | undefined => request.headers[name]?.toString();

function sendJson(response: ServerResponse, status: number, envelope: ServiceResponse<unknown>): void {
  const text = toJson(envelope);
  response.writeHead(status, {
    'content-type': 'application/json; charset=utf-8',
    'content-length': Buffer.byteLength(text),
    'cache-control': 'no-store',
  });
  response.end(text);
}

async function sendResponse(response: ServerResponse, answer: Response): Promise<void> {
  response.setHeaders(answer.headers).writeHead(answer.status);
  if (!answer.body) return void response.end();
  await pipeline(Readable.fromWeb(answer.body as NodeReadableStream), response).catch((err: unknown) =>
    logger.debug({ err }, 'A response broke off'),
  );
}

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

  const limit = options.maxBody ?? MAX_BODY_BYTES;
  const streamed = writes && options.stream ? streamBody(request, limit) : undefined;
  const bytes = writes && !streamed ? await readBody(request, limit) : undefined;
  let made: Request | undefined;
  const context: APIContext = {
    locals: { actor: operation.actor },
    params,
    query,
    body: bytes && !options.raw ? readJson(bytes) : undefined,
    operation,
    clientAddress: operation.clientAddress,
    get request() {
      return (made ??= toRequest(request, product, streamed ?? bytes));
    },
  };
  const answer = await dispatch(endpoint, context, header(request, 'idempotency-key'));
  if (answer instanceof Response) await sendResponse(response, answer);
  else sendJson(response, options.status ?? 200, answer);
}

/** Lets modules refuse a request, of a page or of the API, before any work is done for it. */
export async function admit({ clientAddress }: RequestOperation): Promise<void> {
  await assertRoom();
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
    letGo(request);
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
