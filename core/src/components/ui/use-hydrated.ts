import { useSyncExternalStore } from 'react';

const never = (): (() => void) => () => undefined;

/** False on the server, and until the island has taken over in the browser. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
