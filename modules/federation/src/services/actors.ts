import { hash } from 'node:crypto';
import { v7 as uuidv7 } from 'uuid';
import { jobs } from '@nexus/agent';
import { actorFor, clip, HANDLE, MAX, ProfileService, type Profile } from '@modules/social';
import { unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { transaction } from '@/lib/server';
import { ownUsername } from '../addresses.js';
import { actorSchema, sameOrigin, type Actor } from '../domain/documents.js';
import { firstLinkIn, textOf } from '../domain/html.js';
import { fetchDocument, Unusable, webFinger } from './network.js';
import { lock, own } from './tables.js';

/** Hidden ones too. */
export async function profileWhere(
  where: { uri: string } | { keyUri: string } | { key: string } | { id: string },
): Promise<Profile | undefined> {
  const found = await own(() => db.socialProfile.findFirst({ where, select: { id: true } }));
  return found ? unwrap(await ProfileService.get(found.id, undefined, actorFor(found.id))) : undefined;
}

/** Of this server or another, with no fetch. */
export function knownProfile(uri = ''): Promise<Profile | undefined> {
  const username = ownUsername(uri);
  return profileWhere(username ? { key: username.toLowerCase() } : { uri });
}

function valuesOf(actor: Actor): Parameters<typeof ProfileService.update>[1] {
  const key = actor.publicKey.find(({ id }) => sameOrigin(id, actor.id));
  const links = actor.attachment.flatMap(({ name, value }) => {
    const url = firstLinkIn(value);
    return url && url.length <= 500 ? { label: clip(name, 50), url } : [];
  });
  return {
    name: clip(actor.name, 100),
    bio: clip(textOf(actor.summary), 5000),
    links: links.slice(0, MAX.links),
    locked: actor.manuallyApprovesFollowers,
    url: actor.url ?? actor.id,
    inbox: actor.inbox,
    sharedInbox: actor.endpoints ?? null,
    followersUri: actor.followers ?? null,
    keyUri: key?.id ?? null,
    publicKey: key?.publicKeyPem ?? null,
    avatarUri: actor.icon ?? null,
    headerUri: actor.image ?? null,
    fetchedAt: clock.now().toISOString(),
  };
}

/** A handle that another actor has here already gets a suffix. */
async function nameFor(
  { id, preferredUsername }: Actor,
  confirmed?: string,
): Promise<{ username: string; key: string }> {
  const { host } = new URL(id);
  const wanted = confirmed ?? `${preferredUsername}@${host}`;
  const holder = await profileWhere({ key: wanted.toLowerCase() });
  const isFit = HANDLE.exec(wanted)?.[0] === wanted && (!holder || holder.uri === id);
  const username = isFit
    ? wanted
    : `${/^\w{1,30}/.exec(preferredUsername)?.[0] ?? 'user'}-${hash('sha256', id).slice(0, 8)}@${host}`;
  return { username, key: username.toLowerCase() };
}

/** `document` has come from its own server. */
export function storeActor(document: unknown, confirmedHandle?: string): Promise<Profile> {
  const actor = actorSchema.safeParse(document).data;
  if (!actor) throw new Unusable('It is no actor.');
  return transaction(async () => {
    const { hostname: domain } = new URL(actor.id);
    await lock(`actors of ${domain}`);
    const known = await profileWhere({ uri: actor.id });
    const [id, values] = [known?.id ?? uuidv7(), valuesOf(actor)];
    const name =
      known && !confirmedHandle ? { username: known.username, key: known.key } : await nameFor(actor, confirmedHandle);
    const profile = unwrap(
      known
        ? await ProfileService.update(id, { ...values, ...name }, undefined, actorFor(id))
        : await ProfileService.create({ ...values, ...name, id, domain, uri: actor.id }, undefined, actorFor(id)),
    );
    if (profile.avatarUri !== (known?.avatarUri ?? null) || profile.headerUri !== (known?.headerUri ?? null))
      await runAs(null, () => jobs.enqueue('federation.fetch-pictures', { profileId: id }, { group: domain }));
    return profile;
  });
}

export async function fetchActor(uri: string): Promise<Profile> {
  return storeActor(await fetchDocument(uri));
}

export async function actorAt(uri: string): Promise<Profile> {
  return (await knownProfile(uri)) ?? fetchActor(uri);
}

/** A handle may be of another domain than its actor. It is kept only if the actor's server says the same. */
export async function actorNamed(handle: string): Promise<Profile> {
  const { actor: uri } = await webFinger(handle);
  if (!uri) throw new Unusable('It has no actor.');
  const document = await fetchDocument(uri);
  const actor = actorSchema.safeParse(document).data;
  const atHome = actor && `${actor.preferredUsername}@${new URL(actor.id).host}`.toLowerCase();
  if (!atHome || atHome === handle) return storeActor(document);
  const again = await webFinger(atHome).catch(() => undefined);
  return storeActor(document, again?.handle === handle && again.actor === actor.id ? handle : undefined);
}
