import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { platform } from '@/lib/core/platform';
import type { Product } from '@/lib/modules/products';

/** As astro.config.mjs records it. */
interface Chunk {
  file: string;
  isEntry: boolean;
  module?: string;
  imports: string[];
  dynamicImports: string[];
}

let chunks: Map<string, Chunk> | undefined;

/** None in development. */
function chunksByFile(): Map<string, Chunk> {
  const { build } = platform();
  const read = (): Chunk[] =>
    build ? (JSON.parse(readFileSync(path.join(build, 'client/chunks.json'), 'utf8')) as Chunk[]) : [];
  return (chunks ??= new Map(read().map((chunk) => [chunk.file, chunk])));
}

function reachedFrom(files: string[], next: (chunk: Chunk) => string[]): string[] {
  const reached = new Set(files.flatMap((file) => chunksByFile().get(file) ?? []));
  for (const chunk of reached)
    for (const other of next(chunk).flatMap((file) => chunksByFile().get(file) ?? [])) reached.add(other);
  return [...reached].map(({ file }) => `/${file}`);
}

/** The addresses of every script, style sheet and font that a product's pages can load. */
export function assetsOf({ modules }: Product): string[] {
  const { build } = platform();
  const isOwn = (file: string): boolean =>
    [chunksByFile().get(file)?.module].every((module) => !module || modules.has(module));
  const entries = [...chunksByFile().values()].flatMap(({ isEntry, file }) => (isEntry && isOwn(file) ? file : []));
  const others = build
    ? readdirSync(path.join(build, 'client/_astro')).filter((name) => /\.(css|woff2)$/.test(name))
    : [];
  const scripts = reachedFrom(entries, ({ imports, dynamicImports }) => [...imports, ...dynamicImports.filter(isOwn)]);
  return [...scripts, ...others.map((name) => `/_astro/${name}`)];
}

/** Names a page's scripts in its head. The browser would otherwise find them one level of imports at a time. */
export function withPreloads(html: string): string {
  const named = [...html.matchAll(/ (?:component-url|renderer-url|src)="\/(_astro\/[^"]+)"/g)].map(
    ([, file = '']) => file,
  );
  const links = reachedFrom(named, ({ imports }) => imports).map((href) => `<link rel="modulepreload" href="${href}">`);
  return html.replace('</head>', () => `${links.join('')}</head>`);
}
