import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { filesBelow } from '@nexus/generator';
import { ALIAS, aliasResolver, platformOf, sourceFile } from '@/lib/core/layout.mjs';

const IMPORT =
  /^(?:import|export) (?!type\b)(?:[^;'"]*? from )?['"]([^'"]+)['"]|(?<!typeof )\bimport\(['"]([^'"]+)['"]\)(?!\.[A-Z])/gm;

/**
 * The libraries that the browser may load, for Vite to bundle ahead. It would find them one page at a time, reloading
 * for each, and not at all where the importer is below node_modules.
 */
export function browserLibraries(root: string): string[] {
  const resolveAlias = aliasResolver(root);
  const below = (folder: string): string[] => filesBelow(folder, '').map((file) => path.join(folder, file));
  const files = new Set([
    path.join(root, 'generated/client.ts'),
    ...below(path.join(root, 'generated/islands')),
    ...below(path.join(platformOf(root), 'core/src/components')).filter((file) => file.endsWith('.tsx')),
  ]);
  const libraries = new Set<string>();
  for (const file of files) {
    for (const [, given, late] of readFileSync(file, 'utf8').matchAll(IMPORT)) {
      const specifier = given ?? late ?? '';
      const isOurs = ALIAS.test(specifier) || specifier.startsWith('.');
      const target = isOurs && (resolveAlias(specifier) ?? sourceFile(path.resolve(file, '..', specifier)));
      if (target && /\.tsx?$/.test(target)) files.add(target);
      else if (!isOurs && !isBuiltin(specifier) && !/[:?]|\.css$/.test(specifier)) libraries.add(specifier);
    }
  }
  return [...libraries].sort();
}
