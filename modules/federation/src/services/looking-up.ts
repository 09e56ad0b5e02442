import { HANDLE } from '@modules/social';
import { currentScope, withScope } from '@/lib/core/context';
import { RateLimited } from '@/lib/core/errors';
import { actorSchema } from '../domain/documents.js';
import { actorNamed, knownProfile, storeActor } from './actors.js';
import { fetchDocument } from './network.js';
import { knownPost, storeFetched } from './notes.js';
import { ifPossible } from './refusals.js';

type Found = { profileId?: string | undefined; postId?: string | undefined };

/** One inside a write holds that write's connection while it waits. */
const MAX_INSIDE_WRITES = 2;
let insideWrites = 0;

async function find(query: string): Promise<Found> {
  if (HANDLE.exec(query)?.[0] === query) return { profileId: (await actorNamed(query)).id };
  const uri = /^https?:/.test(query) ? URL.parse(query)?.href : undefined;
  const known = { profileId: (await knownProfile(uri))?.id, postId: (await knownPost(uri))?.id };
  if (!uri || known.profileId || known.postId) return known;
  const document = await fetchDocument(uri);
  return actorSchema.safeParse(document).success
    ? { profileId: (await storeActor(document)).id }
    : { postId: await storeFetched(document) };
}

/** A handle, or the address of a person or a post. What it stores stays, whatever becomes of the caller's write. */
export async function lookUp(query: string): Promise<Found> {
  const held = Number(currentScope().transaction !== null);
  if (insideWrites + held > MAX_INSIDE_WRITES) throw new RateLimited(2);
  insideWrites += held;
  try {
    return (await withScope({ transaction: null }, () => ifPossible(find(query)))) ?? {};
  } finally {
    insideWrites -= held;
  }
}
