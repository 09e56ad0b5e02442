import type { Connection } from './connection.js';
import type { HttpMethod, Success } from './protocol.js';
import type { CallOptions, Transport } from './transport.js';

export interface BatchRequest {
  method: HttpMethod;
  /** From `/api/` on, with its query. */
  path: string;
  body?: unknown;
}

/** Runs calls in one transaction: all of them, or none. A failure's `index` says which call it was. */
export interface BatchCall<Client> {
  /** `calls` begins them on the client that it is given, without waiting for any. */
  <Calls extends Promise<unknown>[]>(
    calls: (client: Client) => [...Calls],
    options?: CallOptions,
  ): Promise<{ [At in keyof Calls]: Awaited<Calls[At]> }>;
  (requests: readonly BatchRequest[], options?: CallOptions): Promise<unknown[]>;
}

export function batchCall<Client>(
  connection: Connection,
  clientOn: (transport: Transport) => Client,
): BatchCall<Client> {
  async function batch(
    given: readonly BatchRequest[] | ((client: Client) => Promise<unknown>[]),
    options?: CallOptions,
  ): Promise<unknown[]> {
    const send = (requests: readonly BatchRequest[]): Promise<Success<unknown[]>> =>
      connection.send({ ...options, method: 'POST', path: '/batch', body: { requests } });
    if (typeof given !== 'function') return (await send(given)).data;

    const requests: BatchRequest[] = [];
    let expected = NaN;
    // Sent once all are begun. If one was refused before it got here, none is.
    const answer = Promise.resolve().then(() => {
      if (requests.length === expected) return send([...requests]);
      throw new TypeError('A batch must return each of its calls, and none can wait for another.');
    });
    answer.catch(() => undefined);
    const calls = given(
      clientOn(async ({ method, path, query, body }) => {
        const at = requests.push({ method, path: `/api${path}${query?.size ? `?${query.toString()}` : ''}`, body }) - 1;
        const { data, meta } = await answer;
        if (at >= expected) throw new TypeError('This batch has been sent already.');
        return { success: true, data: data[at], meta: meta?.calls?.[at] ?? undefined };
      }),
    );
    expected = calls.length;
    return Promise.all(calls);
  }
  return batch;
}
