import { defineAction } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { idSchema } from '@/lib/models/model-schemas';
import { nounOf } from '@/lib/models/description';
import { ResourceRouteRegistry } from '@/lib/registries/resource-route-registry';
import { RoleRegistry } from '@/lib/registries/role-registry';
import { entriesSchema, pageSchema } from './log-query.js';
import { LogService } from './services/log-service.js';
import { settings } from './settings.js';

declare module '@/lib/registries/role-registry' {
  interface Roles {
    'audit.read': true;
  }
}

const schema = pageSchema.extend({ id: idSchema });

export function init(): void {
  settings();
  RoleRegistry.permit('audit.read', 'admin', 'Reads the audit log');
  ResourceRouteRegistry.register({
    id: 'history',
    method: 'GET',
    path: '/{id}/history',
    handlerFor(model) {
      if (!model.flags['audit'] || model.access.read === 'none') return undefined;
      const action: Parameters<typeof defineAction>[0] = {
        schema,
        output: entriesSchema,
        run(input, context) {
          const { id, ...query } = schema.parse(input);
          return LogService.ofRow(requireActor(context), model, id, query);
        },
      };
      // A global row may be public, but who changed it is not.
      const role = model.owner ? model.access.read : 'operator';
      return defineAction(action, { role, summary: `List the changes to one ${nounOf(model.name)}` });
    },
  });
}
