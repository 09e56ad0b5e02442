import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** Stands before one of our own servers on the loopback address. `url` is `target` with the proxy's port. */
export async function startProxy(target: string) {
  const pairs = new Set<{ sockets: Socket[]; silent: boolean }>();
  let port = Number(new URL(target).port);
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => {
    const far = connect({ port, host: '127.0.0.1', noDelay: true });
    const pair = { sockets: [near, far], silent: false };
    pairs.add(pair);
    for (const [from, to] of [pair.sockets, pair.sockets.toReversed()]) {
      from.on('error', () => undefined).pipe(to);
      from.on('close', () => pair.silent || (to.destroy(), pairs.delete(pair)));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = new URL(target);
  url.port = String((server.address() as AddressInfo).port);
  return {
    url: url.href,
    /** How many connections it carries. */
    open: () => pairs.size,

    /** The connections that there are carry nothing more, not even their end. New ones work, and may lead to another port. */
    silence(next = port) {
      port = next;
      for (const pair of pairs) {
        pair.silent = true;
        for (const socket of pair.sockets) socket.unpipe().pause();
      }
    },

    close() {
      server.close();
      for (const { sockets } of pairs) for (const socket of sockets) socket.destroy();
    },
  };
}
