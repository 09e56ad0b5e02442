import Bowser from 'bowser';
import type { UserModuleTypes } from '@/lib/api';
import { forget, hashOf, newToken } from '@/lib/server';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { TOKEN_PREFIX } from '../auth/actors.js';
import { OWN, personOf } from './profile-service.js';
import { TokenService } from './token-service.js';

export interface OwnSession {
  id: string;
  browser: string | null;
  system: string | null;
  address: string | null;
  createdAt: string;
  current: boolean;
}

export type IssuedToken = UserModuleTypes.Token & { token: string };

const MAX_TOKENS = 100;

/** The ways into an account that are open just now. */
export class AccessService {
  public static async sessions(actor: ApiActor): Promise<ServiceResponse<OwnSession[]>> {
    return respond(actor, async () => {
      const where = { userId: personOf(actor), expiresAt: { gt: clock.now() } };
      const rows = await asSystem(OWN, () =>
        db.userSession.findMany({ where, orderBy: { createdAt: 'desc' }, take: 500 }),
      );
      return ok(
        rows.map(({ id, userAgent, ipAddress, createdAt }) => {
          const { browser, os } = Bowser.parse(userAgent?.slice(0, 500) || ' ');
          return {
            id,
            browser: browser.name || null,
            system: os.name ?? null,
            address: ipAddress || null,
            createdAt: createdAt.toISOString(),
            current: id === actor.sessionId,
          };
        }),
      );
    });
  }

  public static async endSession(actor: ApiActor, id: string): Promise<ServiceResponse<{ id: string }>> {
    return transact(actor, async () => {
      const userId = personOf(actor);
      const { count } = await asSystem(OWN, () => db.userSession.deleteMany({ where: { id, userId } }));
      if (count === 0) throw new ApiError('not_found', 'There is no such session.');
      await forget(userId);
      return { id };
    });
  }

  public static async issueToken(actor: ApiActor, name: string, days: number): Promise<ServiceResponse<IssuedToken>> {
    return transact(actor, async () => {
      const token = newToken(TOKEN_PREFIX, personOf(actor));
      if ((await db.userToken.count()) >= MAX_TOKENS)
        throw new ApiError('conflict', `You can have at most ${MAX_TOKENS} tokens.`);
      const expiresAt = new Date(clock.now().getTime() + days * 86_400_000).toISOString();
      return {
        ...unwrap(await TokenService.create({ name, expiresAt, hash: hashOf(token), ending: token.slice(-4) })),
        token,
      };
    });
  }
}
