import { signRequest } from '@fedify/fedify/sig';
import { isDomainBlocked } from '@modules/social';
import { RateLimit } from '@/lib/api/rate-limit';
import { readJson } from '@/lib/server';
import { currentScope } from '@/lib/core/context';
import { OutOfBounds, requestOutside, Unreachable, type Answered } from '@/lib/core/outbound';
import { isOwn, keyUri, SERVER_ACTOR } from '../addresses.js';
import { idOf, sameOrigin, webFingerSchema } from '../domain/documents.js';
import { allowsLoopback, site } from '../settings.js';
import { keysOf } from './keys.js';

export const ACTIVITY_JSON = 'application/activity+json';
const LOOPBACK = /^(127(\.\d+){3}|localhost)$/;
const [SECONDS, MAX_DOCUMENT, MAX_REDIRECTS] = [10, 2 ** 20, 3];

const fetches = new RateLimit({ name: 'federation-fetch', max: 600, seconds: 60 });

/** It was reached or refused for good, so trying again is of no use. */
export class Unusable extends Error {}

interface Sending {
  headers: Record<string, string>;
  /** The username that signs it. */
  by?: string | undefined;
  body?: string;
  maxBytes?: number;
}

/** Every request to another server passes through here. */
export async function send(url: string, { by, body, maxBytes, ...given }: Sending): Promise<Answered> {
  const { hostname, protocol } = new URL(url);
  const isTest = allowsLoopback() && LOOPBACK.test(hostname);
  if ((protocol !== 'https:' && !isTest) || isOwn(url))
    throw new Unusable('Only other servers are called, and only over HTTPS.');
  if (await isDomainBlocked(hostname)) throw new Unusable('Its domain is blocked.');
  const method = body === undefined ? 'GET' : 'POST';
  if (method === 'GET') await fetches.spend(hostname);
  let request = new Request(url, { method, body, ...given });
  if (by) request = await signRequest(request, (await keysOf(by)).privateKey, new URL(keyUri(by)));
  const headers = { ...Object.fromEntries(request.headers), 'user-agent': `Nexus (+${site()})` };
  const allow = isTest ? ['127.0.0.0/8', '::1'] : [];
  return requestOutside(url, {
    method,
    headers,
    body,
    allow,
    maxBytes,
    seconds: SECONDS,
    signal: currentScope().signal,
  }).catch((error: unknown) => {
    throw error instanceof OutOfBounds ? new Unusable(error.message) : error;
  });
}

export const isPassing = (status: number): boolean => status >= 500 || status === 408 || status === 429;

/** Follows redirects, each under the same guard. */
export async function download(first: string, sending: Sending): Promise<Answered & { url: string }> {
  for (let [url, hops] = [first, 0]; hops <= MAX_REDIRECTS; hops++) {
    const answer = await send(url, sending);
    const { status, headers } = answer;
    if (status === 200) return { ...answer, url };
    const next = status >= 300 && status < 400 && headers.location ? URL.parse(headers.location, url) : null;
    if (!next) throw new (isPassing(status) ? Unreachable : Unusable)(`It answered ${status}.`);
    url = next.href;
  }
  throw new Unusable('It redirects too often.');
}

/** A document counts only if it comes from the server that its id names, and not as a file that someone uploaded there. */
export async function fetchDocument(uri: string, isCanonical = false): Promise<unknown> {
  const accept = `${ACTIVITY_JSON}, application/ld+json; profile="https://www.w3.org/ns/activitystreams"`;
  const { url, headers, bytes } = await download(uri, {
    headers: { accept },
    by: SERVER_ACTOR,
    maxBytes: MAX_DOCUMENT,
  });
  if (!/^application\/(activity\+json|ld\+json.*activitystreams)/i.test(headers['content-type'] ?? ''))
    throw new Unusable('It is no ActivityPub document.');
  const document = readJson(bytes);
  const id = idOf(document);
  if (id && sameOrigin(id, url)) return document;
  if (!id || isCanonical) throw new Unusable('It claims to be another server’s.');
  return fetchDocument(id, true);
}

export async function webFinger(handle: string): Promise<{ handle: string; actor: string | undefined }> {
  const origin = URL.parse(`https://${handle.slice(handle.indexOf('@') + 1)}`);
  if (!origin) throw new Unusable('That is no handle.');
  if (allowsLoopback() && LOOPBACK.test(origin.hostname)) origin.protocol = 'http:';
  const url = `${origin.origin}/.well-known/webfinger?resource=${encodeURIComponent(`acct:${handle}`)}`;
  const { bytes } = await download(url, {
    headers: { accept: 'application/jrd+json, application/json' },
    maxBytes: MAX_DOCUMENT,
  });
  return webFingerSchema.safeParse(readJson(bytes)).data ?? { handle: '', actor: undefined };
}
