import { DataSourceRegistry } from '@/lib/registries/data-source-registry';
import { apiSource } from '@/lib/screens';
import { watch } from './coordinators/event-stream.js';

export function init(): void {
  DataSourceRegistry.register({
    id: 'live',
    open: (model) => Object.assign(apiSource(model), { watch: (changed: () => void) => watch(model.key, changed) }),
  });
}
