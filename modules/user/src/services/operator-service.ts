import { randomBytes } from 'node:crypto';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { hashOf } from '@/lib/server';
import { UserService } from './user-service.js';

const IDENTIFIER = 'operator-claim';
const VALID_MS = 24 * 60 * 60 * 1000;

export class OperatorService {
  /** A token that makes its holder the operator, or null when there is one. Each process prints its own. */
  public static async offerClaim(actor: ApiActor | null): Promise<ServiceResponse<string | null>> {
    return transact(actor, () =>
      asSystem('there is no actor at start-up', async () => {
        if ((await db.user.count({ where: { operator: true } })) > 0) return null;
        const token = randomBytes(24).toString('base64url');
        const now = clock.now();
        await db.userVerification.deleteMany({ where: { identifier: IDENTIFIER, expiresAt: { lt: now } } });
        await db.userVerification.create({
          data: { identifier: IDENTIFIER, value: hashOf(token), expiresAt: new Date(now.getTime() + VALID_MS) },
        });
        return token;
      }),
    );
  }

  /** Whether this token would work. Its holder may sign up even where that needs an invitation. */
  public static async isOffered(token: string): Promise<boolean> {
    const where = { identifier: IDENTIFIER, value: hashOf(token), expiresAt: { gt: clock.now() } };
    return (await asSystem('it is asked before there is an account', () => db.userVerification.count({ where }))) > 0;
  }

  public static async claim(actor: ApiActor, token: string): Promise<ServiceResponse<{ operator: true }>> {
    return transact(actor, () =>
      asSystem('nobody may make themselves an operator, except through this token', async () => {
        const { userId } = actor;
        if (!userId) throw new ApiError('forbidden', 'Only a person can be an operator.');
        // All tokens go at once, so of two claims only one finds its own. A refusal brings them back.
        const taken = await db.$queryRaw<{ value: string; expiresAt: Date }[]>`
          DELETE FROM "UserVerification" WHERE identifier = ${IDENTIFIER} RETURNING value, "expiresAt"`;
        if (!taken.some(({ value, expiresAt }) => value === hashOf(token) && expiresAt > clock.now())) {
          throw new ApiError(
            'forbidden',
            'This link has been used, or has expired. While there is no operator, each start prints a new one.',
          );
        }
        unwrap(await UserService.update(userId, { operator: true }));
        return { operator: true as const };
      }),
    );
  }
}
