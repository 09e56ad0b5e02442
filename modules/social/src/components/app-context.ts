import { createContext, use, useSyncExternalStore, type ReactNode } from 'react';
import type { Question } from '@/components/ui/dialog';
import type { Local } from '../controllers/local.js';

/** It never changes, so a card that only acts is not drawn again with each change of the cache. */
export interface App {
  local: Local;
  /** With nothing, closes the dialog. */
  show(dialog?: ReactNode): void;
  ask(question: Question): void;
  /** Runs `work` for someone with a profile. Others are asked to sign in, or to make one. */
  asMember(work: () => unknown): () => void;
}

export const AppContext = createContext<App | undefined>(undefined);
export const useApp = (): App => use(AppContext) as App;

/** For what reads the cache. */
export function useLocal(local: Local): Local {
  const version = (): number => local.version;
  useSyncExternalStore(local.subscribe, version, version);
  return local;
}
