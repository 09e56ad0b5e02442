import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { pendingDeletions } from '@/lib/models';
import { UserService } from './user-service.js';

export interface FoundUser {
  id: string;
  name: string;
  email: string;
  createdAt: string;
  operator: boolean;
  suspended: boolean;
}

const REASON = 'operators look after every account';

export class DirectoryService {
  /** The newest fifty that match. */
  public static async find(actor: ApiActor, search: string): Promise<ServiceResponse<FoundUser[]>> {
    return respond(actor, () =>
      asSystem(REASON, async () => {
        const going = await pendingDeletions('user.user');
        const found = unwrap(await UserService.list({ search, select: ['name', 'email', 'createdAt', 'suspended'] }));
        const users = found.filter(({ id }) => !going.some((one) => one.id === id));
        const operators = await db.user.findMany({ where: { operator: true }, select: { id: true } });
        return ok(users.map((user) => ({ ...user, operator: operators.some(({ id }) => id === user.id) })));
      }),
    );
  }

  /** A suspended user is signed out everywhere, and their tokens and jobs stop. */
  public static async change(
    actor: ApiActor,
    id: string,
    changes: Partial<Pick<FoundUser, 'suspended' | 'operator'>>,
  ): Promise<ServiceResponse<null>> {
    return transact(actor, () =>
      asSystem(REASON, async () => {
        if (id === actor.userId) throw new ApiError('conflict', 'Ask another operator to do this to your own account.');
        unwrap(await UserService.update(id, changes));
        if (changes.suspended) await db.userSession.deleteMany({ where: { userId: id } });
        return null;
      }),
    );
  }
}
