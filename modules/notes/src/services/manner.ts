import { AsyncLocalStorage } from 'node:async_hooks';

/** `typing` lets a save join the version before it. `moving` lets a path change, since the links are being seen to. */
type Manner = 'typing' | 'moving';

const storage = new AsyncLocalStorage<Manner | undefined>();

/** Tells the module's own hooks what kind of write this is. No caller can claim that by sending a field. */
export const inManner = <T>(manner: Manner | undefined, work: () => Promise<T>): Promise<T> =>
  storage.run(manner, work);
export const isManner = (manner: Manner): boolean => storage.getStore() === manner;
