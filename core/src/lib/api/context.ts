import type { ServiceResponse } from '@nexus/sdk';
import type { z } from 'zod';
import type { Operation } from '@/lib/core/context';
import { RoleRegistry } from '@/lib/registries/role-registry';
import type { ApiActor } from './actor.js';

export type { ApiActor, ServiceResponse };

/** What an action or endpoint is told, whichever way the call came in. */
export interface APIContext {
  locals: { actor: ApiActor | null };
  params: Record<string, string>;
  query: URLSearchParams;
  /** The parsed JSON. Undefined when there is none, or when the endpoint is `raw`. */
  body: unknown;
  operation: Operation;
  /** Made on first use. */
  readonly request: Request;
  clientAddress: string | undefined;
}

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
