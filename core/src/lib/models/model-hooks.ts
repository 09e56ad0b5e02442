import { HookSystem, type Change } from '@/lib/modules/hooks';
import type { ModelDescription } from '@/lib/schema/description';
import type { WireRow } from '@/lib/schema/values';

export interface RowChange {
  model: string;
  before: WireRow | null;
  after: WireRow | null;
}

type FilterName = 'beforeCreate' | 'beforeUpdate' | 'beforeDelete' | 'beforeList' | 'read';

// The hook system's types are per model; the generic service works below them.
const hooks = HookSystem as unknown as {
  filter<T>(name: string, value: T, context?: object): Promise<T>;
  dispatch(name: string, payload: object): void;
};

export function hasFilters(model: ModelDescription, name: FilterName): boolean {
  return HookSystem.hasFilters(`${model.key}.${name}`);
}

export function runFilters<T>(model: ModelDescription, name: FilterName, value: T, context?: object): Promise<T> {
  return hooks.filter(`${model.key}.${name}`, value, context);
}

/** Tells the change hook now, and the listeners after the commit. */
export async function announce(changes: RowChange[]): Promise<void> {
  await HookSystem.changed(changes as unknown as Change[]);
  for (const { model, before, after } of changes) {
    if (before && after) hooks.dispatch(`${model}.updated`, { row: after, before });
    else hooks.dispatch(`${model}.${after ? 'created' : 'deleted'}`, { row: after ?? before });
  }
}
