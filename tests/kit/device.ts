import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { onTestFinished } from 'vitest';
import { Connection, httpTransport, type Transport } from '@nexus/sdk';
import { Database } from '../../modules/sync/src/store/database.js';
import { pull } from '../../modules/sync/src/store/pull.js';
import { push } from '../../modules/sync/src/store/push.js';
import { Replica } from '../../modules/sync/src/store/replica.js';
import { Writer } from '../../modules/sync/src/store/writer.js';

/** A browser's store with no browser: the real sync code, on an IndexedDB in memory, for a client from `as`. */
export function deviceOf(client, scope: 'team' | 'user' = 'team') {
  const { url, user, team } = client;
  const [indexedDB, name] = [new IDBFactory(), crypto.randomUUID()];
  // Through the client, which can name a product's host.
  async function fetch(address, { method, headers, body }) {
    const reply = await client
      .with(Object.fromEntries(new Headers(headers)))
      .send(method, String(address).slice(url.length), body);
    return new Response(reply.text, { status: reply.status });
  }
  const http = httpTransport({ baseUrl: `${url}/api`, fetch, retries: 0 });

  /** Opens a tab. `network` stands between it and the server. */
  return async function open(network = (send: Transport): Transport => send) {
    const replica = new Replica(new Database(name, { indexedDB, IDBKeyRange }), { teamId: team?.id });
    const remote = { connection: new Connection({ transport: network(http) }), user: user.id, scope };
    onTestFinished(() => replica.close());
    await replica.refresh();
    const tab = {
      replica,
      writer: new Writer(replica),
      push: () => push(replica, remote),
      pull: () => pull(replica, remote),
    };
    return { ...tab, sync: () => tab.push().then(tab.pull) };
  };
}
