import { randomBytes } from 'node:crypto';
import { hashPassword } from 'better-auth/crypto';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { HookSystem } from '@/lib/modules/hooks';
import { actorOf } from '../auth/actors.js';

const EMAIL = 'demo@example.com';

export function init(): void {
  HookSystem.addFilter('platform.demo', ({ notices }) =>
    asSystem('the demo account is made before there is an actor', async () => {
      const existing = await db.user.findFirst({ where: { email: EMAIL } });
      const user =
        existing ?? (await db.user.create({ data: { name: 'Demo User', email: EMAIL, emailVerified: true } }));
      // New at each start, since only its hash is kept.
      const password = randomBytes(9).toString('base64url');
      const account = { providerId: 'credential', accountId: user.id };
      const stored = { password: await hashPassword(password) };
      await db.userAccount.upsert({
        where: { providerId_accountId: account },
        create: { ...account, ...stored, userId: user.id },
        update: stored,
      });
      return {
        actor: actorOf(user),
        fresh: !existing,
        notices: [...notices, `Demo sign-in: ${EMAIL}  password: ${password}`],
      };
    }),
  );
}
