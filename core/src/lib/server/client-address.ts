import type { IncomingMessage } from 'node:http';
import proxyaddr from 'proxy-addr';

/** Who is calling: the nearest address that is no trusted proxy. With none trusted, `X-Forwarded-For` is ignored. */
export function addressReader(trustedProxies: string[]): (request: IncomingMessage) => string | undefined {
  if (trustedProxies.length === 0) return ({ socket }) => socket.remoteAddress;
  const trusts = proxyaddr.compile(trustedProxies);
  // Some proxies add the caller's port, which would make each connection another caller.
  return (request) =>
    (proxyaddr(request, trusts) as string | undefined)?.replace(/^([\d.]+):\d+$|^\[(.*)\](:\d+)?$/, '$1$2');
}
