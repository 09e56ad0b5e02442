import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { Server, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Failure } from '@nexus/sdk';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import type { Settings } from '@/lib/core/settings';

export interface Listener {
  port: number;
  /** Until this is called, every request gets a 503. */
  serve(handler: RequestListener): void;
  /** From now on it is not ready, and each answer ends its connection. Resolves after `DRAIN_SECONDS`. */
  drain(): Promise<void>;
  /** Lets the requests in flight finish. */
  close(): Promise<void>;
}

/** Room for a filter with a thousand ids. */
const MAX_HEADER_BYTES = 64 * 1024;
const MAX_CONNECTIONS = 10_000;
const FINISH_MS = 10_000;
/** A connection that is in use gets this long to send one more request, and to be told to close. */
const LAST_CALL_MS = 250;

/** By this header a proxy has a server that is starting answer 502, to tell that from a 503 that it must not repeat. */
const STARTING_STATUS = 'x-starting-status';

const ALIVE = JSON.stringify({ success: true, data: { status: 'alive' } });

export function refuseForNow(response: Parameters<RequestListener>[1], message: string, status = 503): void {
  const failure: Failure = { success: false, error: { code: 'unavailable', message } };
  response
    .writeHead(status, { 'content-type': 'application/json', 'retry-after': '1', refresh: '2' })
    .end(JSON.stringify(failure));
}

function explain(error: unknown, { port, host }: Settings): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'EADDRINUSE') return `Port ${port} is already in use. Stop what is using it, or set PORT to another.`;
  if (code === 'EACCES') return `This user may not listen on port ${port}. Set PORT to another.`;
  return `Cannot listen on HOST ${host}: ${messageOf(error)}.`;
}

/** Takes the port before anything slow is done, so that a taken one shows at once. */
export async function listen(settings: Settings): Promise<Listener> {
  let handler: RequestListener = ({ headers }, response) =>
    refuseForNow(response, 'Starting up.', headers[STARTING_STATUS] === '502' ? 502 : 503);
  let draining = false;
  // Longer than a proxy's usual idle time, so the proxy is the one to close.
  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES, keepAliveTimeout: 65_000 }, (request, response) => {
    if (draining) response.setHeader('connection', 'close');
    // It is alive while it starts, drains or has no database. Being ready is `/api/status`.
    if (request.url === '/api/health') response.writeHead(200, { 'content-type': 'application/json' }).end(ALIVE);
    else if (draining && request.url === '/api/status') refuseForNow(response, 'Shutting down.');
    else handler(request, response);
  });
  server.maxConnections = MAX_CONNECTIONS;
  try {
    await once(server.listen(settings.port, settings.host), 'listening');
  } catch (error) {
    throw new SetupError(explain(error, settings));
  }
  return {
    port: (server.address() as AddressInfo).port,
    serve: (next) => void (handler = next),
    async drain() {
      draining = true;
      await sleep(settings.drainSeconds * 1000);
    },
    async close() {
      // The HTTP server's own `close` cuts idle connections at once, just as a proxy may be sending on one.
      const closed = once(Server.prototype.close.call(server), 'close');
      const idle = setInterval(() => server.closeIdleConnections(), LAST_CALL_MS);
      const late = setTimeout(() => server.closeAllConnections(), FINISH_MS);
      await closed;
      clearInterval(idle);
      clearTimeout(late);
    },
  };
}
