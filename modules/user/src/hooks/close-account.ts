import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { HookSystem } from '@/lib/modules/hooks';

/** A large account's row stays until a job has removed what refers to it. Nothing of the person may, and no way in. */
async function close(userId: string): Promise<void> {
  const data = { name: '', email: `${userId}@deleted.invalid`, image: null, suspended: true, operator: false };
  if ((await db.user.updateMany({ where: { id: userId }, data })).count === 0) return;
  const where = { userId };
  await db.userSession.deleteMany({ where });
  await db.userAccount.deleteMany({ where });
  await db.userPasskey.deleteMany({ where });
  await db.userTwoFactor.deleteMany({ where });
}

export function init(): void {
  HookSystem.onChange(async (changes) => {
    for (const { model, before, after } of changes)
      if (model === 'user.user' && before && !after) await asSystem('its owner is gone', () => close(before.id));
  });
}
