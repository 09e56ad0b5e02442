import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { platform } from '@/lib/core/platform';
import type { Product } from '@/lib/modules/products';

/** As astro.config.mjs records it. */
interface Chunk {
  file: string;
  isEntry: boolean;
  module?: string;
  needs: string[];
}

/** The addresses of every script, style sheet and font that a product's pages can load. None in development. */
export async function assetsOf({ modules }: Product): Promise<string[]> {
  const { build } = platform();
  if (!build) return [];
  const all = JSON.parse(await readFile(path.join(build, 'client/chunks.json'), 'utf8')) as Chunk[];
  const own = new Map(all.filter(({ module }) => !module || modules.has(module)).map((chunk) => [chunk.file, chunk]));
  const reached = new Set([...own.values()].filter(({ isEntry }) => isEntry));
  for (const { needs } of reached) for (const chunk of needs.flatMap((file) => own.get(file) ?? [])) reached.add(chunk);
  const scripts = new Set([...reached].map(({ file }) => file));
  const files = (await readdir(path.join(build, 'client/_astro'))).map((name) => `_astro/${name}`);
  return files
    .filter((file) => scripts.has(file) || /\.(css|woff2)$/.test(file))
    .sort()
    .map((file) => `/${file}`);
}
