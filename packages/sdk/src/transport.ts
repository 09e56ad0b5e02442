import { NexusError } from './errors.js';
import type { ErrorCode, HttpMethod, ServiceResponse } from './protocol.js';

export interface CallOptions {
  signal?: AbortSignal;
  /** Sent with a POST so that a repeat does nothing twice. One is made up when left out. */
  idempotencyKey?: string;
}

export interface Call extends CallOptions {
  method: HttpMethod;
  /** Below `/api`. */
  path: string;
  query?: URLSearchParams;
  /** A Blob is sent as it is, and anything else as JSON. */
  body?: unknown;
  team?: string;
}

export type Transport = (call: Call) => Promise<ServiceResponse<unknown>>;

export interface AuthStrategy {
  headers(): Record<string, string> | Promise<Record<string, string>>;
}

export interface HttpOptions {
  /** The API's address, such as `https://example.com/api`. Default: `/api`. */
  baseUrl?: string;
  /** Sent as `Authorization: Bearer`. */
  token?: string;
  auth?: AuthStrategy;
  /** How often a 429 or 503 is tried again. Default: 3. */
  retries?: number;
  fetch?: typeof fetch;
}

const RETRIED = new Set([429, 503]);
const LONGEST_WAIT_MS = 30_000;
const PROXY_CODES: Record<number, ErrorCode> = { 404: 'not_found', 413: 'too_large', 429: 'rate_limited' };

// `crypto.randomUUID` is missing on pages served over plain HTTP.
function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

function retryDelay(response: Response, attempt: number): number {
  const header = response.headers.get('retry-after') ?? '';
  const asked = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(asked) ? 250 * 2 ** attempt * (0.5 + Math.random()) : asked;
}

export function wait(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', done);
      resolve();
    };
    const timer = setTimeout(done, ms);
    signal?.addEventListener('abort', done);
  });
}

async function readEnvelope(response: Response): Promise<ServiceResponse<unknown>> {
  const body: unknown = await response.json().catch(() => null);
  if (body !== null && typeof body === 'object' && 'success' in body) return body as ServiceResponse<unknown>;
  const message = `${response.url} answered ${response.status}, but not as the API does. Is the address right?`;
  return { success: false, error: { code: PROXY_CODES[response.status] ?? 'unavailable', message } };
}

export function httpTransport(options: HttpOptions = {}): Transport {
  const { token, auth, retries = 3 } = options;
  const baseUrl = (options.baseUrl ?? '/api').replace(/\/+$/, '');

  return async ({ method, path, query, body, team, signal, idempotencyKey }) => {
    const headers: Record<string, string> = { ...(await auth?.headers()) };
    if (token) headers['authorization'] = `Bearer ${token}`;
    if (team) headers['x-team'] = team;
    const sent = body === undefined || body instanceof Blob ? body : JSON.stringify(body);
    if (typeof sent === 'string') headers['content-type'] = 'application/json';
    if (method === 'POST') headers['idempotency-key'] = idempotencyKey ?? randomKey();
    const url = `${baseUrl}${path}${query?.size ? `?${query.toString()}` : ''}`;
    // A browser's page stands still while `fetch` copies a long string, but not for a Blob.
    const isLong = typeof sent === 'string' && sent.length > 100_000;
    const init = { method, headers, signal, body: isLong ? new Blob([sent]) : sent };

    for (let attempt = 0; ; attempt++) {
      const response = await (options.fetch ?? fetch)(url, init).catch((cause: unknown) => {
        signal?.throwIfAborted();
        throw new NexusError({ code: 'unavailable', message: 'The server cannot be reached.' }, { cause });
      });
      const delay = retryDelay(response, attempt);
      if (!RETRIED.has(response.status) || attempt >= retries || delay > LONGEST_WAIT_MS) return readEnvelope(response);
      await response.body?.cancel();
      await wait(delay, signal);
    }
  };
}
