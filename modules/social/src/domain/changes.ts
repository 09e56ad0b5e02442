import type { Label, PostView, ProfileView } from '../schemas.js';

// What a queued write is expected to do. These wait in browsers' outboxes, so their shape must stay readable.
// Each says how things end up, so applying it to what already shows it changes nothing.

type Labelling = { label?: { name: string; on: boolean } };
export type PostChange = Partial<PostView> & Labelling;
export type ProfileChange = Partial<Pick<ProfileView, 'following'>> & Labelling;

function labelled(labels: Label[], { label }: Labelling): Label[] {
  if (!label) return labels;
  const { name, on } = label;
  const all = labels.some((one) => one.name === name) ? labels : [...labels, { name, count: 0, mine: false }];
  return all
    .map((one) => (one.name === name ? { name, mine: on, count: one.count + Number(on) - Number(one.mine) } : one))
    .filter(({ count }) => count > 0);
}

/** Null deletes it. A change with an `author` is a whole new post. */
export function changedPost(post: PostView | undefined, change: PostChange | null): PostView | undefined {
  if (!change || (!post && !change.author)) return undefined;
  if (change.author) return post ?? (change as PostView);
  const { label: _, ...values } = change;
  const [before, next] = [post as PostView, { ...post, ...values } as PostView];
  const { likes, boosts, replies } = before.counts;
  return {
    ...next,
    labels: labelled(before.labels, change),
    counts: {
      replies,
      likes: likes + Number(next.liked) - Number(before.liked),
      boosts: boosts + Number(next.boosted) - Number(before.boosted),
    },
  };
}

export function changedProfile(profile: ProfileView, change: ProfileChange): ProfileView {
  const keeps = change.following === undefined || (change.following === 'pending' && profile.following === 'accepted');
  const following = keeps ? profile.following : (change.following ?? null);
  const followers =
    profile.counts.followers + Number(following === 'accepted') - Number(profile.following === 'accepted');
  return { ...profile, following, labels: labelled(profile.labels, change), counts: { ...profile.counts, followers } };
}
