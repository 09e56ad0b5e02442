import type { ModuleInfo, Product } from './installation.js';
import type { Settings } from './settings.js';

/** What start-up settled. */
export interface Platform {
  settings: Settings;
  /** Signs and encrypts. The same on every process that shares the database. */
  secret: string;
  /** Changes when a backup is restored. What a client remembers of the data from before is then wrong. */
  epoch: string;
  /** Later code has migrated the database, which may hold things that this code knows nothing of. */
  isBehind?: boolean;
  /** It runs jobs or an agent, and serves no requests. */
  background?: boolean | undefined;
  /** The enabled modules, in load order. */
  modules: ModuleInfo[];
  /** The default product comes first. */
  products: Product[];
  /** The folder of the build that this process serves pages from. Undefined in development, and in an agent. */
  build?: string | undefined;
}

let current: Platform | undefined;

export function platform(): Platform {
  if (!current) throw new Error('The platform has not started. Call platform() inside a function, not at import.');
  return current;
}

export function setPlatform(next: Platform): void {
  current = next;
}
