import { request, type IncomingHttpHeaders } from 'node:http';

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  text: string;
  // oxlint-disable-next-line typescript/no-explicit-any -- a test reads whatever the server sent
  body: any;
}

type Headers = Record<string, string | undefined>;

/** On node:http, since `fetch` can set neither `Host` nor a malformed body. */
export class HttpClient {
  public readonly url: string;
  public readonly headers: Headers;

  public constructor(url: string, headers: Headers = {}) {
    this.url = url;
    this.headers = headers;
  }

  /** The same client with more headers. An undefined one is removed. */
  public with(headers: Headers) {
    return new HttpClient(this.url, { ...this.headers, ...headers });
  }

  /** A string or Buffer is sent as it is; anything else as JSON. */
  public send(method: string, path: string, body?: unknown) {
    const { port, host } = new URL(this.url);
    const bytes = body === undefined || typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body);
    const given = { host, ...(bytes !== undefined && { 'content-type': 'application/json' }), ...this.headers };
    const headers = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
    return new Promise<Reply>((resolve, reject) => {
      const sent = request({ host: '127.0.0.1', port, method, path, headers }, (response) => {
        response.toArray().then((chunks) => {
          const received = Buffer.concat(chunks);
          const text = received.toString();
          const json = text && response.headers['content-type']?.includes('json');
          resolve({
            status: response.statusCode!,
            headers: response.headers,
            bytes: received,
            text,
            body: json ? JSON.parse(text) : undefined,
          });
        }, reject);
      });
      sent.on('error', reject).end(bytes);
    });
  }

  public get = (path: string) => this.send('GET', path);
  public post = (path: string, body?: unknown) => this.send('POST', path, body);
  public patch = (path: string, body?: unknown) => this.send('PATCH', path, body);
  public delete = (path: string) => this.send('DELETE', path);
}

/** Through the API alone, for a server whose database the test does not share. */
export async function signUp(url: string, email = `${crypto.randomUUID()}@example.com`, headers: Headers = {}) {
  const visitor = new HttpClient(url, { origin: url, ...headers });
  const signedUp = await visitor.post('/api/auth/sign-up/email', { name: 'Tester', email, password: 'correct horse' });
  return visitor.with({ cookie: signedUp.headers['set-cookie']![0]!.split(';')[0] });
}

/** The same, with a team and a key. */
export async function newTenant(url: string, email?: string) {
  const user = await signUp(url, email);
  const team = (await user.post('/api/team/teams', { name: 'Acme' })).body.data;
  const { token } = (
    await user.with({ 'x-team': team.id }).post('/api/team/api-keys', { name: 'Tests', role: 'admin' })
  ).body.data;
  return { team, token, user, at: (address: string) => new HttpClient(address, { authorization: `Bearer ${token}` }) };
}
