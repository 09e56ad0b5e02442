import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Failure } from '@nexus/sdk';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import type { Settings } from '@/lib/core/settings';

export interface Listener {
  port: number;
  /** Until this is called, every request gets a 503. */
  serve(handler: RequestListener): void;
  /** Lets the requests in flight finish. */
  close(): Promise<void>;
}

/** Room for a filter with a thousand ids. */
const MAX_HEADER_BYTES = 64 * 1024;
const DRAIN_MS = 10_000;

export function refuseForNow(response: Parameters<RequestListener>[1], message: string): void {
  const failure: Failure = { success: false, error: { code: 'unavailable', message } };
  response
    .writeHead(503, { 'content-type': 'application/json', 'retry-after': '1', refresh: '2' })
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
  let handler: RequestListener = (_, response) => refuseForNow(response, 'Starting up.');
  // Longer than a proxy's usual idle time, so the proxy is the one to close.
  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES, keepAliveTimeout: 65_000 }, (request, response) =>
    handler(request, response),
  );
  try {
    await once(server.listen(settings.port, settings.host), 'listening');
  } catch (error) {
    throw new SetupError(explain(error, settings));
  }
  return {
    port: (server.address() as AddressInfo).port,
    serve: (next) => void (handler = next),
    async close() {
      const closed = once(server.close(), 'close');
      const idle = setInterval(() => server.closeIdleConnections(), 50);
      const late = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await closed;
      clearInterval(idle);
      clearTimeout(late);
    },
  };
}
