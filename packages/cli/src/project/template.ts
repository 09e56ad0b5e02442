import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { capitalCase } from 'change-case';
import { filesBelow, writeFile } from '@nexus/generator';
import { readJsonFile } from '@/lib/modules/stock';
import type { PackageManifest } from './manifest.js';

export const TEMPLATE_MANIFEST = 'scripts/template/project.json';

/** Under their real names, npm would leave these out of the package, or tools would take them for their own. */
const REAL_NAMES: Record<string, string> = {
  gitignore: '.gitignore',
  npmrc: '.npmrc',
  'project.json': 'package.json',
  'compiler.json': 'tsconfig.json',
};

export const templateManifest = (platform: string): PackageManifest =>
  readJsonFile(path.join(platform, TEMPLATE_MANIFEST));

/** Writes the files of a new project, but never over one that is there. `name` is also that of its product's module. */
export function copyTemplate(
  platform: string,
  root: string,
  name: string,
  wanted: (file: string) => boolean = () => true,
): void {
  const template = path.join(platform, 'scripts/template');
  const sources = new Map([['.dockerignore', path.join(platform, '.dockerignore')]]);
  for (const file of filesBelow(template, ''))
    sources.set(REAL_NAMES[file] ?? file.replace('/product/', `/${name}/`), path.join(template, file));
  for (const [file, source] of sources) {
    if (!wanted(file) || existsSync(path.join(root, file))) continue;
    const text = readFileSync(source, 'utf8').replaceAll('__NAME__', name).replaceAll('__TITLE__', capitalCase(name));
    writeFile(root, file, text);
  }
}
