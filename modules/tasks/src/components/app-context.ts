import { createContext, use, type ReactNode } from 'react';
import type { Route } from '../controllers/route.js';
import type { Person } from '../controllers/store.js';
import type { Workspace } from '../domain/views.js';

export interface App {
  space: Workspace;
  route: Route;
  people: Person[];
  userId: string;
  /** False for a viewer. */
  canWrite: boolean;
  isAdmin: boolean;
  /** Shows a dialog or, with nothing, closes it. */
  show(dialog?: ReactNode): void;
}

export const AppContext = createContext<App | undefined>(undefined);

export const useApp = (): App => use(AppContext) as App;
