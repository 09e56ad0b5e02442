import type { HttpMethod } from '@nexus/sdk';
import type { ApiHandler } from './api-handler.js';
import type { ModelDescription } from '@/lib/schema/description';
import { Registry, type Entry, type RegistryContext } from './registry.js';

export interface ResourceRoute extends Entry<RegistryContext> {
  method: HttpMethod;
  /** Below the resource: `/export`, or `/{id}/history`. */
  path: string;
  /** Undefined for a model that should not have this route. */
  handlerFor(model: ModelDescription): ApiHandler | undefined;
}

/** Routes that every resource gets. A module's own route at the same path wins. */
export const ResourceRouteRegistry = new Registry<ResourceRoute>();
