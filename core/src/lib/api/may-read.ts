import { currentActor, currentScope } from '@/lib/core/context';
import { RoleRegistry } from '@/lib/registries/role-registry';
import type { ModelDescription } from '@/lib/schema/description';

export function mayRead(model: ModelDescription): boolean {
  const { system, operation } = currentScope();
  if (system) return true;
  return (
    operation?.product?.modules.has(model.module) !== false && RoleRegistry.allows(currentActor(), model.access.read)
  );
}
