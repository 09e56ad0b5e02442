import { SetupError } from '@/lib/core/errors';
import { HookSystem } from '@/lib/modules/hooks';
import { EndpointRegistry } from '@/lib/registries/endpoint-registry';
import { logChanges } from './services/change-log.js';
import { syncedModels } from './synced-models.js';

export function init(): void {
  HookSystem.onChange(logChanges);
  HookSystem.addFilter('platform.starting', () => {
    for (const { key, owner, path } of syncedModels()) {
      if (!owner || !path)
        throw new SetupError(
          `${key} has \`sync: true\`, so it must be a resource in api.yaml, of the team or user scope.`,
        );
      // A pull reads as the generated list does, which would be a way around an action in its place.
      const list = EndpointRegistry.select({ path: '', modules: null }, `GET /api${path}`);
      if (list && !list.handler.options.crud)
        throw new SetupError(`${key} has \`sync: true\`, so no action can replace its list. Use a \`policy\`.`);
    }
  });
}
