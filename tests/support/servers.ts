import { once } from 'node:events';
import { createServer, request, type IncomingMessage, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { HttpClient } from '../kit/http-client.js';

/** An HTTP server on the loopback address. By default it never answers. */
export async function startMock(listener: RequestListener = () => undefined) {
  const server = createServer({ maxHeaderSize: 64 * 1024 }, listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { port, url: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections() };
}

/** A GET on a connection of its own, of which nothing is read until the caller says so. */
export function beginGet({ url, headers }: HttpClient, path: string, method = 'GET') {
  const { port, host } = new URL(url);
  const given = Object.fromEntries(Object.entries({ host, ...headers }).filter(([, value]) => value));
  const sent = request({ host: '127.0.0.1', port, path, method, headers: given, agent: false });
  const response = new Promise<IncomingMessage | undefined>((resolve) =>
    sent.on('response', (answer) => resolve(answer.on('error', () => undefined))).on('error', () => resolve(undefined)),
  );
  return { response, sent: once(sent.end(), 'finish').catch(() => undefined), hangUp: () => void sent.destroy() };
}
