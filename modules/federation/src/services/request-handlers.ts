import { actorFor, isDomainBlocked } from '@modules/social';
import { readJson } from '@/lib/server';
import { runAs } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import { Unreachable } from '@/lib/core/outbound';
import { activitySchema, documentText, idOf, sameOrigin } from '../domain/documents.js';
import { site } from '../settings.js';
import { knownProfile } from './actors.js';
import { serveDocument } from './documents.js';
import { isUnderstood, receive } from './inbox.js';
import { ACTIVITY_JSON } from './network.js';
import { ifPossible } from './refusals.js';
import { signerOf } from './signatures.js';

const accepted = (): Response => new Response(null, { status: 202 });

async function take(request: Request): Promise<Response> {
  const activity = activitySchema.safeParse(readJson(await request.clone().bytes())).data;
  if (!activity?.actor) throw new ApiError('invalid', 'An activity needs an `actor`.');
  const { id, type, actor, object } = activity;
  if (await isDomainBlocked(new URL(actor).hostname))
    throw new ApiError('forbidden', 'This server does not federate with yours.');
  // Servers tell everyone of each account that goes, and its key can no longer be fetched.
  if (type === 'Delete' && idOf(object) === actor && !(await knownProfile(actor))) return accepted();
  const sender = await signerOf(request);
  if (sender?.uri !== actor) throw new ApiError('unauthenticated', 'An activity must be signed by its actor.');
  if (id && !sameOrigin(id, actor)) throw new ApiError('forbidden', 'An activity’s id must be of its actor’s server.');
  if (isUnderstood(activity) && (!sender.suspended || type === 'Delete')) await receive(activity, sender);
  return accepted();
}

/** It answers once the activity is applied, so a sender that retries on failure loses nothing. */
export function serveInbox(request: Request): Promise<Response> {
  return take(request).catch((error: unknown) => {
    throw error instanceof Unreachable
      ? new ApiError('unavailable', `Something that it names could not be fetched. ${error.message}`)
      : error;
  });
}

/** `personal` is for what depends on who asks. An actor's document does not, since checking a signature needs one. */
export async function serveSigned(request: Request, personal: boolean): Promise<Response> {
  const reader = personal && request.headers.has('signature') ? await ifPossible(signerOf(request)) : undefined;
  const mayRead = reader && !reader.suspended && !reader.domainBlocked;
  // Servers disagree on whether a signature covers the query, so the pages of an outbox have their cursor in the path.
  const url = request.url.replace(/\/outbox\/([^/?]+)$/, '/outbox?cursor=$1');
  const asJson = new Request(url, { headers: { accept: ACTIVITY_JSON } });
  const response = await runAs(mayRead ? actorFor(reader.id) : null, () => serveDocument(asJson));
  response.headers.set('cache-control', 'private, no-store');
  if (!response.ok) return response;
  const text = documentText(await response.json(), (key, value) =>
    /^(id|first|next)$/.test(key) ? value.replace('/outbox?cursor=', '/outbox/') : value,
  );
  return new Response(text, response);
}

/** Fedify serves 2.1, of which 2.0 is a part. */
export async function serveNodeInfo(version: string): Promise<Response> {
  const schema = `http://nodeinfo.diaspora.software/ns/schema/${version}`;
  const { $schema: _, ...info } = (await (await serveDocument(new Request(`${site()}/nodeinfo/2.1`))).json()) as Record<
    string,
    unknown
  >;
  return Response.json({ ...info, version }, { headers: { 'content-type': `application/json; profile="${schema}#"` } });
}
