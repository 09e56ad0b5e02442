import { fieldViews } from '@generated/client';
import { lazy, type ComponentType } from 'react';

const loaded = new Map<string, unknown>();

/** A component that a page's `fields` puts in place of ours. It is fetched only where it is used. */
export function fieldView<Props>(key: string): ComponentType<Props> {
  if (!loaded.has(key)) loaded.set(key, lazy(fieldViews[key] as () => Promise<{ default: ComponentType<Props> }>));
  return loaded.get(key) as ComponentType<Props>;
}
