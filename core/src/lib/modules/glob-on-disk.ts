import { globSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

/** `import.meta.glob`, for a process that runs the sources with no Vite. Its working folder is the project. */
export function globOnDisk(
  patterns: string | string[],
  options?: { query: '?raw' },
): Record<string, () => Promise<unknown>> {
  const load = (file: string): Promise<unknown> =>
    options?.query ? readFile(file, 'utf8') : import(/* @vite-ignore */ pathToFileURL(file).href);
  const files = globSync([patterns].flat().map((pattern) => pattern.slice(1))).sort();
  return Object.fromEntries(files.map((file) => [`/${file.replaceAll(path.sep, '/')}`, () => load(file)]));
}
