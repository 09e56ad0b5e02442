import { verifyPassword } from 'better-auth/crypto';
import type { ModelKey } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { allModels } from '@/lib/models';
import { CrudService } from '@/lib/models/crud-service';
import { HookSystem, type Filter } from '@/lib/modules/hooks';
import { countPasswordCheck } from '../auth/attempts.js';
import { AccessService } from './access-service.js';
import { OWN, personOf, ProfileService } from './profile-service.js';
import { UserService } from './user-service.js';

declare module '@/lib/modules/hook-types' {
  interface CustomFilters {
    /** What a person takes away, by heading. Rows of user-scoped models are in it already. */
    'user.export': Filter<Record<string, unknown>>;
  }
}

async function allRowsOf(key: ModelKey): Promise<unknown[]> {
  const rows: unknown[] = [];
  for (let cursor: string | null | undefined; cursor !== null;) {
    const page = await new CrudService(key).list({ take: 500, cursor });
    rows.push(...unwrap(page));
    cursor = page.success ? page.meta.nextCursor : null;
  }
  return rows;
}

export class DepartureService {
  /** All that is this person's own, on every product. A team's rows are the team's. */
  public static async export(actor: ApiActor): Promise<ServiceResponse<Record<string, unknown>>> {
    return respond(actor, async () => {
      const all: Record<string, unknown> = {
        account: unwrap(await ProfileService.get(actor)),
        ...(actor.sessionId && { sessions: unwrap(await AccessService.sessions(actor)) }),
      };
      for (const { key } of allModels().filter(({ scope }) => scope === 'user'))
        all[key] = await allRowsOf(key as ModelKey);
      return ok(await HookSystem.filter('user.export', all));
    });
  }

  /** `confirmation` is their password or, if they have none, their address. Call it outside a transaction. */
  public static async delete(actor: ApiActor, confirmation: string): Promise<ServiceResponse<null>> {
    const id = personOf(actor);
    await countPasswordCheck(id);
    // They take their name along, so no log of what goes with them may have it.
    return transact({ ...actor, name: '' }, () =>
      asSystem(OWN, async () => {
        const { email, operator } = await db.user.findFirstOrThrow({ where: { id } });
        const { password: hash } =
          (await db.userAccount.findFirst({ where: { userId: id, providerId: 'credential' } })) ?? {};
        const confirmed = hash
          ? await verifyPassword({ hash, password: confirmation })
          : confirmation.trim().toLowerCase() === email;
        if (!confirmed)
          throw invalidFields({ confirmation: hash ? 'That is not your password.' : 'That is not your address.' });
        if (operator && (await db.user.count({ where: { operator, suspended: false } })) === 1)
          throw new ApiError('conflict', 'You are the only operator. Make someone else one first.');
        unwrap(await UserService.delete(id));
        return null;
      }),
    );
  }
}
