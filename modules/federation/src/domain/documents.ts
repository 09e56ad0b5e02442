import { z } from 'zod';

// ActivityStreams, read as the plain JSON that it also is. A property may hold one value or a list, an id or an object.
// What does not fit is left out, so that one odd property does not cost the whole document.

const listOf = (value: unknown): unknown[] => [value ?? []].flat();
const partOf = (value: unknown, ...keys: string[]): unknown =>
  typeof value === 'object' && value !== null
    ? keys.map((key) => (value as Record<string, unknown>)[key]).find(Boolean)
    : value;

function webAddress(value: unknown): string | undefined {
  const url = typeof value === 'string' ? URL.parse(value) : null;
  return url && /^https?:$/.test(url.protocol) && !url.username && url.href.length <= 2048 ? url.href : undefined;
}

const read = <T>(reader: (value: unknown) => T): z.ZodType<T> => z.unknown().optional().transform(reader);
const each = <T>(schema: z.ZodType<T>): z.ZodType<T[]> =>
  read((value) =>
    listOf(value)
      .slice(0, 200)
      .flatMap((one) => schema.safeParse(one).data ?? []),
  );

export const idOf = (value: unknown): string | undefined => webAddress(partOf(listOf(value)[0], 'id'));

const id = read(idOf);
const neededId = id.pipe(z.string());
const link = read((value) => webAddress(partOf(listOf(partOf(listOf(value)[0], 'href', 'url'))[0], 'href')));
const text = read((value) => (typeof value === 'string' ? value : ''));
const type = read((value) => listOf(value).find((one) => typeof one === 'string') ?? '');
const flag = read((value) => value === true);
const byLanguage = read(
  (value) => Object.values(z.record(z.string(), z.string()).safeParse(value).data ?? {})[0] ?? '',
);
const time = read((value) => {
  const written = typeof value === 'string' && /^2\d{3}-/.test(value) ? value : '';
  const date = new Date(/T[\d:.]+$/.test(written) ? `${written}Z` : written);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString();
});

export const PUBLIC = 'https://www.w3.org/ns/activitystreams#Public';
const audience = read((value) =>
  listOf(value)
    .slice(0, 500)
    .flatMap((one) => (one === 'Public' || one === 'as:Public' ? PUBLIC : (idOf(one) ?? []))),
);

export const activitySchema = z.object({
  id,
  type,
  actor: id,
  object: read((value) => listOf(value)[0]),
  to: audience,
  cc: audience,
  published: time,
  updated: time,
});

export const noteSchema = z.object({
  id: neededId,
  type: type.pipe(z.enum(['Note', 'Article', 'Page', 'Question'])),
  attributedTo: neededId,
  to: audience,
  cc: audience,
  name: text,
  summary: text,
  summaryMap: byLanguage,
  content: text,
  contentMap: byLanguage,
  sensitive: flag,
  inReplyTo: id,
  url: link,
  published: time,
  updated: time,
  tag: each(z.object({ type, href: link })),
  attachment: each(z.object({ type, mediaType: text, name: text, url: link.pipe(z.string()) })),
});

export const actorSchema = z.object({
  id: neededId,
  type: type.pipe(z.enum(['Person', 'Service', 'Application', 'Group', 'Organization'])),
  preferredUsername: text,
  name: text,
  summary: text,
  url: link,
  inbox: neededId,
  endpoints: read((value) => idOf(partOf(value, 'sharedInbox'))),
  followers: id,
  manuallyApprovesFollowers: flag,
  icon: link,
  image: link,
  publicKey: each(z.object({ id: neededId, publicKeyPem: z.string().max(5000) })),
  attachment: each(z.object({ name: z.string(), value: z.string() })),
});

/** What a key's id leads to: the key, or its actor, or as much of that as a stranger may see. */
export const keyOwnerSchema = z.object({ id, owner: id }).transform((document) => document.owner ?? document.id);

export const webFingerSchema = z
  .object({
    subject: text,
    links: each(
      z.object({ rel: z.literal('self'), type: z.string().regex(/activity\+json|activitystreams/), href: neededId }),
    ),
  })
  .transform(({ subject, links }) => ({ handle: subject.replace(/^acct:/, '').toLowerCase(), actor: links[0]?.href }));

export type Activity = z.output<typeof activitySchema>;
export type Note = z.output<typeof noteSchema>;
export type Actor = z.output<typeof actorSchema>;

export const sameOrigin = (a: string, b: string): boolean => new URL(a).origin === new URL(b).origin;

export function visibilityOf(
  { to, cc }: Pick<Note, 'to' | 'cc'>,
  followers: string | null,
): 'public' | 'unlisted' | 'followers' | 'direct' {
  if (to.includes(PUBLIC)) return 'public';
  if (cc.includes(PUBLIC)) return 'unlisted';
  return followers && [...to, ...cc].includes(followers) ? 'followers' : 'direct';
}

/** A document of ours as JSON. Some servers know the public only by its whole address. */
export function documentText(document: unknown, change = (_key: string, value: string): string => value): string {
  return JSON.stringify(document, (key, value: unknown) =>
    typeof value !== 'string'
      ? value
      : value === 'as:Public' && /^(to|cc|\d+)$/.test(key)
        ? PUBLIC
        : change(key, value),
  );
}
