import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { useAgent as guardedAgent } from 'request-filtering-agent';
import { lookUpName } from './name-lookup.js';
import { messageOf } from './setup-error.js';
import { traced, traceparent, type SpanStart } from './tracing.js';

export interface Outbound {
  method?: 'GET' | 'POST';
  headers?: Record<string, string>;
  body?: string | undefined;
  /** Private addresses and ranges that may be reached after all. */
  allow: string[];
  /** For the whole exchange. */
  seconds: number;
  /** With none, the answer's body is not read. */
  maxBytes?: number | undefined;
  signal?: AbortSignal | null | undefined;
}

export interface Answered {
  status: number;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
}

/** No answer could be had. Its message is fit for whoever gave the address. */
export class Unreachable extends Error {}

/** The address is private, or its answer too large. Trying again is of no use. */
export class OutOfBounds extends Unreachable {}

async function bytesOf(response: IncomingMessage, most: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > most) throw new OutOfBounds(`The answer is larger than ${most} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function exchange(url: string, { allow, seconds, maxBytes, body, ...given }: Outbound): Promise<Answered> {
  const late = AbortSignal.timeout(seconds * 1000);
  try {
    const { href, protocol } = new URL(url);
    const agent = guardedAgent(href, { allowIPAddressList: allow });
    const signal = given.signal ? AbortSignal.any([given.signal, late]) : late;
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      (protocol === 'https:' ? https : http)
        .request(href, { ...given, agent, signal, lookup: lookUpName }, resolve)
        .on('error', reject)
        .end(body);
    });
    const bytes = maxBytes ? await bytesOf(response, maxBytes) : Buffer.alloc(0);
    response.destroy();
    return { status: response.statusCode ?? 0, headers: response.headers, bytes };
  } catch (cause) {
    if (cause instanceof OutOfBounds) throw cause;
    if (late.aborted) throw new Unreachable(`No answer within ${seconds} s.`);
    // The guard's own words would tell what a name resolves to in here.
    if (/is not allowed/.test(messageOf(cause)))
      throw new OutOfBounds('The address is a private one, which is refused.');
    throw new Unreachable(`${messageOf(cause)}.`);
  }
}

/** For an address that a user or another server gave. What it really connects to is checked, after DNS. It follows no redirect. */
export function requestOutside(url: string, outbound: Outbound): Promise<Answered> {
  const { method = 'GET', headers } = outbound;
  // The rest of an address may be a secret.
  const start = (): SpanStart => ({
    name: method,
    kind: 'client',
    attributes: { 'http.request.method': method, 'server.address': URL.parse(url)?.hostname },
  });
  return traced(start, async (span) => {
    const parent = traceparent();
    const answer = await exchange(
      url,
      parent ? { ...outbound, headers: { ...headers, traceparent: parent } } : outbound,
    );
    span?.update({ attributes: { 'http.response.status_code': answer.status }, failed: answer.status >= 400 });
    return answer;
  });
}
