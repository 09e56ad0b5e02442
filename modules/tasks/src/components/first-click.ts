import type { MouseEvent } from 'react';
import { attempt } from '@/components/ui/attempt';

/** For a control that can slide under the pointer: the rest of a double click was meant for what stood there before. */
export const onFirstClick =
  (change: () => Promise<unknown>) =>
  ({ detail }: MouseEvent): void => {
    if (detail <= 1) attempt(change());
  };
