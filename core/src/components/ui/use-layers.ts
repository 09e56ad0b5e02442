import { useEffect, useSyncExternalStore } from 'react';
import type { layers } from './layers.js';

export type Layers = typeof layers;

let loaded: Layers | undefined;
const listeners = new Set<() => void>();

export function provideLayers(given: Layers): void {
  loaded = given;
  for (const listener of listeners) listener();
}

/** A page shows without them, so they are fetched when someone first touches it. A failure is tried again next time. */
export function loadLayers(): void {
  if (!loaded) import('./layers.js').catch(() => undefined);
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Undefined until they are there. `needed` fetches them. */
export function useLayers(needed: boolean): Layers | undefined {
  useEffect(() => {
    if (needed) loadLayers();
  }, [needed]);
  return useSyncExternalStore(
    subscribe,
    () => loaded,
    () => undefined,
  );
}
