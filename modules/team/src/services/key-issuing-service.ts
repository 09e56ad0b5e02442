import type { TeamModuleTypes } from '@/lib/api';
import type { TeamRole } from '@/lib/api/actor';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { ApiError } from '@/lib/core/errors';
import { RoleRegistry } from '@/lib/registries/role-registry';
import { hashOf, newToken } from '../keys/token.js';
import { ApiKeyService } from './api-key-service.js';

export type IssuedKey = TeamModuleTypes.ApiKey & { token: string };

export class KeyIssuingService {
  public static async issue(actor: ApiActor, name: string, role: TeamRole): Promise<ServiceResponse<IssuedKey>> {
    return transact(actor, async () => {
      if (!actor.teamId || !RoleRegistry.allows(actor, role))
        throw new ApiError('forbidden', 'A key cannot have a role above your own.');
      const token = newToken(actor.teamId);
      return {
        ...unwrap(await ApiKeyService.create({ name, role, hash: hashOf(token), ending: token.slice(-4) })),
        token,
      };
    });
  }
}
