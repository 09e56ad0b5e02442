import type { SocialModuleTypes } from '@/lib/api';
import type { ApiActor } from '@/lib/api/context';
import { RateLimit } from '@/lib/api/rate-limit';
import { asSystem, currentActor, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { platform } from '@/lib/server';
import { HookSystem } from '@/lib/modules/hooks';
import { domainsOver } from '../domain/domains.js';
import { ProfileService } from './profile-service.js';

export type Profile = SocialModuleTypes.Profile;

const lookUps = new RateLimit({ name: 'social-look-up', max: 120, seconds: 600 });

/** A profile as an actor, with that person's rights to posts and people, and no others. */
export function actorFor(id: string): ApiActor {
  return { type: 'service', id, name: '', userId: id, teamId: null, role: null, operator: false };
}

const viewerId = (): string | null => currentActor()?.userId ?? null;

/** The caller's profile, which every write needs. One person's writes take turns. */
export async function ownProfile(): Promise<Profile> {
  const id = viewerId();
  if (id) await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`social ${id}`}, 0))`;
  const found = id ? await ProfileService.get(id) : undefined;
  if (!found?.success) throw new ApiError('forbidden', 'Create your profile first.');
  if (found.data.suspended || found.data.domainBlocked) throw new ApiError('forbidden', 'This profile is suspended.');
  return found.data;
}

/** A handle as it is stored. This server's own name is left off. */
export function keyOf(handle: string): string {
  const key = handle.trim().replace(/^@/, '').toLowerCase();
  const isOwn = platform().products.some(
    ({ modules, url }) => modules.has('social') && key.endsWith(`@${new URL(url).host}`),
  );
  return isOwn ? key.slice(0, key.indexOf('@')) : key;
}

/** Only for those who are signed in, so that no stranger can have this server call another. */
export async function lookUp(query: string): Promise<{ profileId?: string; postId?: string }> {
  const id = viewerId();
  if (!id) return {};
  await lookUps.spend(id);
  return HookSystem.filter('social.lookUp', { query });
}

export async function profileNamed(username: string): Promise<Profile> {
  const key = keyOf(username);
  const known = await db.socialProfile.findFirst({ where: { key }, select: { id: true } });
  const id = known?.id ?? (key.includes('@') ? (await lookUp(key)).profileId : undefined);
  const found = id ? await ProfileService.get(id) : undefined;
  if (!found?.success) throw new ApiError('not_found', 'There is no such person.');
  return found.data;
}

/** In either direction, between the caller and someone. */
export async function isBlocked(otherId: string): Promise<boolean> {
  return (await db.socialBlock.count({ where: { OR: [{ blockerId: otherId }, { blockedId: otherId }] } })) > 0;
}

export async function canSee(profileId: string, postId: string): Promise<boolean> {
  return (await runAs(actorFor(profileId), () => db.socialPost.count({ where: { id: postId } }))) > 0;
}

export async function isDomainBlocked(hostname: string): Promise<boolean> {
  const where = { name: { in: domainsOver(hostname) } };
  return (
    (await asSystem('the list is the operators’, and binds everyone', () => db.socialBlockedDomain.count({ where }))) >
    0
  );
}
