import type { ServiceResponse } from '@nexus/sdk';
import type { z } from 'zod';
import type { APIContext } from '@/lib/registries/api-handler';
import { RoleRegistry } from '@/lib/registries/role-registry';
import type { ApiActor } from '@/lib/core/actor';

export type { ApiActor, APIContext, ServiceResponse };

export interface Action {
  schema: z.ZodType;
  /** Describes the answer's `data` in the OpenAPI document. */
  output?: z.ZodType;
  run(input: unknown, context: APIContext): Promise<unknown>;
}

/** The caller, or a 401. */
export function requireActor({ locals }: Pick<APIContext, 'locals'>): ApiActor {
  RoleRegistry.assert(locals.actor, 'user');
  return locals.actor as ApiActor;
}
