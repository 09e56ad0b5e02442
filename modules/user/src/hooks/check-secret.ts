import { symmetricDecrypt } from 'better-auth/crypto';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { platform } from '@/lib/server';
import { SetupError } from '@/lib/core/errors';
import { HookSystem } from '@/lib/modules/hooks';

const TURN_OFF = 'DELETE FROM "UserTwoFactor"; UPDATE "User" SET "twoFactorEnabled" = false;';

/** Under another secret, everyone with two-step sign-in would be locked out, operators too. */
async function checkSecret(): Promise<void> {
  const stored = await asSystem('Checking the secret at start-up', () =>
    db.userTwoFactor.findFirst({ where: { verified: true }, select: { secret: true } }),
  );
  if (!stored) return;
  await symmetricDecrypt({ key: platform().secret, data: stored.secret }).catch(() => {
    throw new SetupError(
      `NEXUS_SECRET has changed, and people's two-step codes need the earlier one. Put it back as it was, or turn two-step sign-in off for everyone with: ${TURN_OFF}`,
    );
  });
}

export function init(): void {
  HookSystem.addFilter('platform.starting', checkSecret);
}
