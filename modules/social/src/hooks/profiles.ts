import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { invalidFields } from '@/lib/core/errors';
import { HookSystem, type Change } from '@/lib/modules/hooks';
import { domainName } from '../domain/domains.js';
import { announce } from '../services/acts.js';
import { wordsFor } from '../services/search-service.js';
import { settings } from '../settings.js';

function named<Data extends { name?: string }>(data: Data): Data {
  if (data.name === undefined) return data;
  const name = domainName(data.name);
  if (!name) throw invalidFields({ name: 'Write a domain, such as spam.example.' });
  return { ...data, name };
}

/** Nothing is deleted, so lifting a block brings everything back. */
async function markBlockedDomains(): Promise<void> {
  await db.$executeRaw`
    UPDATE "SocialProfile" SET "domainBlocked" = NOT "domainBlocked" WHERE domain IS NOT NULL
      AND "domainBlocked" <> EXISTS (SELECT FROM "SocialBlockedDomain" blocked WHERE '.' || domain LIKE '%.' || blocked.name)`;
}

async function follow(changes: Change[]): Promise<void> {
  const system = <T>(work: () => Promise<T>): Promise<T> =>
    asSystem('an operator’s decision, or an account’s end, reaches profiles', work);
  if (changes.some(({ model }) => model === 'social.blockedDomain')) await system(markBlockedDomains);
  for (const { model, before, after } of changes) {
    // A large account's profile and posts outlast it for a while, and are hidden meanwhile.
    if (model === 'user.user' && before && before.suspended !== after?.suspended) {
      const data = { suspended: after?.suspended ?? true };
      await system(() => db.socialProfile.updateMany({ where: { id: before.id }, data }));
    }
    if (model === 'social.profile' && before && !after && !before.domain) {
      await system(() => db.socialRetiredName.createMany({ data: { key: before.key } }));
      await announce(before, { kind: 'left' });
    }
  }
}

export function init(): void {
  settings();
  HookSystem.addFilter('social.profile.beforeCreate', (data) => ({
    ...data,
    words: wordsFor(`${data.username} ${data.name}`),
  }));
  HookSystem.addFilter('social.profile.beforeUpdate', (data, { before }) => ({
    ...data,
    words: wordsFor(`${data.username ?? before.username} ${data.name ?? before.name}`),
  }));
  HookSystem.addFilter('social.blockedDomain.beforeCreate', named);
  HookSystem.addFilter('social.blockedDomain.beforeUpdate', named);
  HookSystem.onChange(follow);
}
