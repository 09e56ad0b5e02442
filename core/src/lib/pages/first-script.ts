import { createHash } from 'node:crypto';
import { platform } from '@/lib/core/platform';

/** Runs before the first paint, so that a dark page never flashes white. */
export const FIRST_SCRIPT = `document.documentElement.dataset.theme = localStorage.getItem('nexus.theme') ?? 'system';`;

const FIRST_SCRIPT_HASH = `'sha256-${createHash('sha256').update(FIRST_SCRIPT).digest('base64')}'`;

/** Astro's policy says which inline scripts are its own. In development it has none, and Vite adds scripts freely. */
export function scriptSources(astroPolicy: string | null): string[] {
  // Not by `import.meta.env.DEV`, which a stray DEV=1 at build time would turn on.
  if (!platform().build) return ["'self'", "'unsafe-inline'", 'blob:'];
  const hashes = /script-src ([^;]*)/.exec(astroPolicy ?? '')?.[1]?.match(/'sha\d+-[^']+'/g) ?? [];
  return ["'self'", FIRST_SCRIPT_HASH, ...hashes];
}
