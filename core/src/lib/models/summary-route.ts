import { defineApi } from '@/lib/api/api-docs';
import { readSummaryQuery } from '@/lib/api/api-query';
import { EndpointRegistry } from '@/lib/registries/endpoint-registry';
import type { ResourceRoute } from '@/lib/registries/resource-route-registry';
import { summaryQuerySchema } from '@/lib/schema/list-query';
import { summarise } from './summarise.js';

export const SUMMARY_ROUTE: ResourceRoute = {
  id: 'summary',
  method: 'GET',
  path: '/summary',
  handlerFor(model) {
    // It must not be a way around a module's own list, nor take a name from a route such as `/{slug}`.
    const isGenerated = (tail: string): unknown =>
      EndpointRegistry.select({ path: '', modules: null }, `GET /api${model.path}${tail}`)?.handler.options.crud;
    if (!isGenerated('') || !isGenerated('/{}')) return undefined;
    return defineApi(({ query }) => summarise(model, summaryQuerySchema.parse(readSummaryQuery(query, model))), {
      role: model.access.read,
      crud: { model, operation: 'summary' },
    });
  },
};
