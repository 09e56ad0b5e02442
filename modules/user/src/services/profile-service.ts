import type { StoredFile } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { UserService } from './user-service.js';

export interface Profile {
  name: string;
  avatar: StoredFile | null;
  /** Null follows the browser. */
  locale: string | null;
  timeZone: string | null;
}

export interface OwnAccount extends Profile {
  id: string;
  email: string;
  emailVerified: boolean;
  twoFactorEnabled: boolean;
  hasPassword: boolean;
}

export function personOf({ userId }: ApiActor): string {
  if (!userId) throw new ApiError('forbidden', 'Only a person has an account.');
  return userId;
}

export const OWN = 'people manage their own account, in tables that policies close';

async function read(id: string): Promise<OwnAccount> {
  const { name, avatar, locale, timeZone, email, emailVerified, twoFactorEnabled } = await db.user.findFirstOrThrow({
    where: { id },
  });
  const passwords = await asSystem(OWN, () =>
    db.userAccount.count({ where: { userId: id, providerId: 'credential' } }),
  );
  return {
    id,
    name,
    avatar: avatar as StoredFile | null,
    locale,
    timeZone,
    email,
    emailVerified,
    twoFactorEnabled,
    hasPassword: passwords > 0,
  };
}

export class ProfileService {
  public static async get(actor: ApiActor): Promise<ServiceResponse<OwnAccount>> {
    return respond(actor, async () => ok(await read(personOf(actor))));
  }

  public static async update(actor: ApiActor, changes: Partial<Profile>): Promise<ServiceResponse<OwnAccount>> {
    return transact(actor, async () => {
      unwrap(await asSystem(OWN, () => UserService.update(personOf(actor), changes)));
      return read(personOf(actor));
    });
  }
}
