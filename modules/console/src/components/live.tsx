import type { ReactNode } from 'react';
import { Loaded, type LoadedProps } from '@/components/ui/loaded';

export type { Act } from '@/components/ui/loaded';

const REFRESH_MS = 2000;

export function Live<Data>(props: LoadedProps<Data>): ReactNode {
  return <Loaded everyMs={REFRESH_MS} {...props} />;
}
