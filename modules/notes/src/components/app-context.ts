import { createContext, use, type ReactNode } from 'react';
import type { Address } from '@/components/ui/use-address';
import type { Listing, Vault } from '../controllers/store.js';

export interface App {
  vault: Vault;
  listing: Listing;
  address: Address;
  /** The person's name. */
  author: string;
  canWrite: boolean;
  isAdmin: boolean;
  /** With no id, none. */
  open(id?: string): void;
  /** Shows a dialog, or with none closes it. */
  show(dialog?: ReactNode): void;
}

export const AppContext = createContext<App | undefined>(undefined);
export const useApp = (): App => use(AppContext) as App;
