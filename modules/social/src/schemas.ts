import { z } from 'zod';
import { typeSchema } from '@/lib/models';
import { idSchema } from '@/lib/models/model-schemas';
import type { StoredFile } from '@/lib/api';
import { MAX, MAX_CONTENT, PAGE } from './domain/limits.js';
import { LABEL, LABEL_RULE, tagName } from './domain/text.js';

export const usernameSchema = z.string().max(400).describe('`name`, or `name@host` for someone of another server.');
export const byUsername = z.strictObject({ username: usernameSchema });
export const byId = z.strictObject({ id: idSchema });
export const visibilitySchema = z.enum(['public', 'unlisted', 'followers', 'direct']);
export const fileSchema = typeSchema({ type: 'file' }) as z.ZodType<StoredFile, StoredFile>;

export const labelSchema = z.string().max(100).transform(tagName).pipe(z.string().regex(LABEL, LABEL_RULE));

export const linksSchema = z
  .array(z.strictObject({ label: z.string().trim().max(50), url: z.url({ protocol: /^https?$/ }).max(500) }))
  .max(MAX.links);

export const aboutSchema = z.strictObject({
  name: z.string().trim().max(100).optional(),
  bio: z.string().trim().max(500).optional(),
  locked: z.boolean().optional().describe('Each follower has to be accepted.'),
});

export const writingSchema = z.strictObject({
  content: z.string().max(MAX_CONTENT).trim(),
  kind: z.enum(['thought', 'long']).optional().describe('Default: `thought`.'),
  contentWarning: z.string().trim().max(500).nullish(),
  sensitive: z.boolean().optional().describe('Hides its images until they are asked for.'),
});

const CURSOR = /^[12]\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z_[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

export const windowSchema = z.strictObject({
  cursor: z
    .string()
    .refine((text) => CURSOR.test(text) && z.iso.datetime().safeParse(text.slice(0, 24)).success, 'Not a cursor.')
    .optional()
    .describe('That of the last entry of the page before.'),
  take: z.int().min(1).max(100).default(PAGE),
});
export type Window = z.output<typeof windowSchema>;

const picture = z.string().nullable().describe('A path on this site.');
const labels = z.array(z.object({ name: z.string(), count: z.int(), mine: z.boolean() }));

const personSchema = z.object({
  id: idSchema,
  username: z.string(),
  name: z.string(),
  avatar: picture,
  locked: z.boolean(),
});

export const profileSchema = personSchema.extend({
  bio: z.string(),
  header: picture,
  links: z.array(z.object({ label: z.string(), url: z.string() })),
  url: z.string().nullable().describe('Its page on its own server, if that is another.'),
  topFriends: z.array(personSchema),
  labels,
  counts: z.object({ posts: z.int(), followers: z.int(), following: z.int() }),
  following: z.enum(['pending', 'accepted']).nullable().describe('Whether the caller follows them.'),
  followedBy: z.enum(['pending', 'accepted']).nullable(),
  blocking: z.boolean(),
  muting: z.boolean(),
});

export const postSchema = z.object({
  id: idSchema,
  author: personSchema,
  kind: z.enum(['thought', 'long']),
  content: z.string(),
  html: z.string().describe('Safe to show.'),
  contentWarning: z.string().nullable(),
  sensitive: z.boolean(),
  visibility: visibilitySchema,
  inReplyToId: idSchema.nullable(),
  mentions: z.array(z.object({ id: idSchema, username: z.string() })),
  images: z.array(z.object({ url: z.string(), alt: z.string() })),
  labels,
  counts: z.object({ replies: z.int(), likes: z.int(), boosts: z.int() }),
  liked: z.boolean(),
  boosted: z.boolean(),
  url: z.string().nullable().describe('Its page on its own server, if that is another.'),
  publishedAt: z.iso.datetime(),
  editedAt: z.iso.datetime().nullable(),
});

const placed = { cursor: z.string() };
export const feedSchema = z.array(postSchema.extend({ ...placed, boostedBy: personSchema.nullable() }));
export const peopleSchema = z.array(personSchema.extend(placed));
export const noticesSchema = z.array(
  z.object({
    ...placed,
    kind: z.enum(['mention', 'reply', 'like', 'boost', 'follow', 'request', 'accept', 'label']),
    sender: personSchema,
    post: postSchema.nullable(),
  }),
);
export const threadSchema = z.object({
  ancestors: z.array(postSchema),
  post: postSchema,
  replies: z.array(postSchema),
});
export const foundSchema = z.object({ people: z.array(personSchema), posts: z.array(postSchema) });
export const hotTagsSchema = z.array(z.object({ name: z.string(), people: z.int() }));
export const meSchema = z.object({ profile: profileSchema.nullable(), thoughtLength: z.int() });

export const verdictSchema = z.enum(['dismissed', 'removed', 'suspended']);
export const reportsSchema = z.array(
  z.object({
    ...placed,
    id: idSchema,
    reporter: z.string().nullable(),
    username: z.string(),
    domain: z.string().nullable(),
    suspended: z.boolean(),
    postId: idSchema.nullable(),
    reason: z.string(),
    excerpt: z.string(),
    verdict: verdictSchema.nullable(),
  }),
);

export type Person = z.output<typeof personSchema>;
export type ProfileView = z.output<typeof profileSchema>;
export type PostView = z.output<typeof postSchema>;
export type Feed = z.output<typeof feedSchema>;
export type People = z.output<typeof peopleSchema>;
export type Notices = z.output<typeof noticesSchema>;
export type Thread = z.output<typeof threadSchema>;
export type Found = z.output<typeof foundSchema>;
export type HotTags = z.output<typeof hotTagsSchema>;
export type Me = z.output<typeof meSchema>;
export type Reports = z.output<typeof reportsSchema>;
export type Label = PostView['labels'][number];
export type Mention = PostView['mentions'][number];
export type Visibility = PostView['visibility'];
export type Writing = z.output<typeof writingSchema>;
