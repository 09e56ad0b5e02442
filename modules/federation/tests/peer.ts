import { createHash, generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import {
  parseRequestSignature,
  signAsDraftToRequest,
  verifyDigestHeader,
  verifyDraftSignature,
} from '@misskey-dev/node-http-message-signatures';
import { afterAll, beforeAll, vi } from 'vitest';
import { HttpClient } from '@tests/kit/http-client';
import { PIXEL } from '@tests/kit/pictures';

export const PUBLIC = 'https://www.w3.org/ns/activitystreams#Public';
const TYPE = 'application/activity+json';

export const federating = (port: number) => ({
  PUBLIC_SITE_URL_ARCNEXUS: `http://127.0.0.1:${port}`,
  FEDERATION_ALLOW_LOOPBACK: 'on',
});

export const newKeys = () =>
  generateKeyPairSync('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });

export const fetchActivity = (uri: string, headers = {}) =>
  new HttpClient(uri, { accept: TYPE, ...headers }).get(uri.replace(/^http:\/\/[^/]+|#.*/g, ''));

/** Another server, which signs and verifies with Misskey's library. */
export function usePeer() {
  const keys = newKeys();
  const peer = {
    url: '',
    host: '',
    /** By path: a document, or a function that answers. */
    served: new Map(),
    requests: [] as string[],
    /** The deliveries whose signature and digest hold, and that are signed by their actor. */
    received: [],
    id: () => `${peer.url}/objects/${randomUUID()}`,
    serve: (document) => (peer.served.set(new URL(document.id).pathname, document), document),
    heard: (test) => vi.waitUntil(() => peer.received.find(test), { timeout: 20_000, interval: 20 }),
    actor,
  };

  async function receive(request, body) {
    const { value } = parseRequestSignature(request, {
      requiredComponents: { draft: ['(request-target)', 'host', 'date', 'digest'] },
    });
    const [activity, { id, publicKey }] = [JSON.parse(body), (await fetchActivity(value.keyId)).body];
    const holds =
      id === activity.actor &&
      (await verifyDigestHeader(request, body)) &&
      (await verifyDraftSignature(value, publicKey.publicKeyPem));
    if (holds) peer.received.push({ ...activity, inbox: request.url });
    return holds ? 202 : 401;
  }

  async function answer(request, response) {
    const [{ pathname, searchParams }, body] = [
      new URL(request.url, peer.url),
      String(Buffer.concat(await request.toArray())),
    ];
    const found = peer.served.get(searchParams.get('resource') ?? pathname);
    peer.requests.push(pathname);
    if (typeof found === 'function') found(response, request);
    else if (request.method === 'POST') response.writeHead(await receive(request, body).catch(() => 500)).end();
    else if (pathname.endsWith('.png')) response.writeHead(200, { 'content-type': 'image/png' }).end(PIXEL);
    // As Mastodon in its secure mode, it gives nothing to a request with no signature.
    else if (!found || !(request.headers.signature || searchParams.has('resource')))
      response.writeHead(found ? 401 : 404).end();
    else response.writeHead(200, { 'content-type': TYPE }).end(JSON.stringify(found));
  }
  const server = createServer((request, response) => void answer(request, response));

  function actor(more = {}) {
    const name = `remote${peer.served.size}`;
    const id = `${peer.url}/users/${name}`;
    const document = peer.serve({
      '@context': ['https://www.w3.org/ns/activitystreams', `${peer.url}/context`],
      id,
      type: 'Person',
      preferredUsername: name,
      inbox: `${id}/inbox`,
      followers: `${id}/followers`,
      summary: null,
      endpoints: { sharedInbox: `${peer.url}/inbox` },
      publicKey: { id: `${id}#key`, owner: id, publicKeyPem: keys.publicKey },
      ...more,
    });
    const username = `${name}@${peer.host}`;
    peer.served.set(`acct:${username}`, {
      subject: `acct:${username}`,
      links: [{ rel: 'self', type: TYPE, href: id }],
    });

    async function signed(uri: string, body?: string, given = {}) {
      const { host, pathname, search } = new URL(uri);
      const digest = body && {
        digest: `SHA-256=${createHash('sha256').update(body).digest('base64')}`,
        'content-type': TYPE,
      };
      const request = {
        method: body ? 'POST' : 'GET',
        url: pathname + search,
        headers: { host, date: new Date().toUTCString(), ...digest, ...given },
      };
      await signAsDraftToRequest(request, { keyId: `${id}#key`, privateKeyPem: self.privateKey }, [
        '(request-target)',
        'host',
        'date',
        ...(body ? ['digest'] : []),
      ]);
      return request.headers;
    }
    const self = {
      id,
      username,
      document,
      privateKey: keys.privateKey,
      signed,
      get: async (uri: string) => fetchActivity(uri, await signed(uri)),
      activity: (type: string, object: unknown, rest = {}) => ({
        '@context': document['@context'],
        id: peer.id(),
        type,
        actor: id,
        object,
        ...rest,
      }),
      note: (rest = {}) => ({
        id: peer.id(),
        type: 'Note',
        attributedTo: id,
        to: [PUBLIC],
        content: '<p>Hello</p>',
        published: '2026-01-01T00:00:00Z',
        ...rest,
      }),
      /** Gives the status. */
      async send(inbox: string, activity: unknown) {
        const body = JSON.stringify(activity);
        return (await new HttpClient(inbox, await signed(inbox, body)).post(new URL(inbox).pathname, body)).status;
      },
    };
    return self;
  }

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    peer.host = `127.0.0.1:${server.address().port}`;
    peer.url = `http://${peer.host}`;
  });
  afterAll(() => server.close().closeAllConnections());
  return peer;
}
