import { fieldViews } from '@generated/client';
import { createElement, lazy, type ComponentType, type ReactNode } from 'react';

type Loader = () => Promise<{ default: ComponentType<object> }>;

const components = new Map(Object.entries(fieldViews).map(([key, load]) => [key, lazy(load as Loader)]));

/** A component that a page's `fields` puts in place of ours. It is fetched only where it is used. */
export function FieldView({ view, props }: { view: string; props: object }): ReactNode {
  const component = components.get(view);
  // No Suspense: on the server it would finish by an inline script, which the content security policy forbids.
  return component && createElement(component, props);
}
