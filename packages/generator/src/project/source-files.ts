import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { decodeText } from '@/lib/core/decode-text';
import type { Module, View } from './types.js';

export const MARK = '// GENERATED CODE';

export function readSource(root: string, file: string): string {
  return decodeText(readFileSync(path.join(root, file)), file);
}

export function isGenerated(root: string, file: string): boolean {
  return readFileSync(path.join(root, file), 'utf8').trimStart().startsWith(MARK);
}

/** Every file below a folder, relative to it, in a fixed order. Editors' hidden files are left out. */
export function filesBelow(root: string, folder: string): string[] {
  const full = path.join(root, folder);
  if (!existsSync(full)) return [];
  return readdirSync(full, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !/^\.|~$/.test(entry.name))
    .map((entry) => path.relative(full, path.join(entry.parentPath, entry.name)).replaceAll(path.sep, '/'))
    .sort();
}

const listings = new WeakMap<Module, string[]>();

/** The files below a module's `src`. Every page and action asks, so they are listed once for each load. */
export function sourcesOf(root: string, module: Module): string[] {
  const files = listings.get(module) ?? filesBelow(root, `${module.folder}/src`);
  listings.set(module, files);
  return files;
}

export function handWrittenFiles(root: string, folder: string): string[] {
  return filesBelow(root, folder).filter((file) => !isGenerated(root, `${folder}/${file}`));
}

export function viewOf(root: string, file: string): View {
  const code = readSource(root, file).replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, '');
  return { file, island: file.endsWith('.tsx') && /^\s*(['"])use client\1/.test(code) };
}

/** False for a module of the installed package, whose files the generator only reads. */
export const isWritable = ({ folder }: Pick<Module, 'folder'>): boolean => folder.startsWith('modules/');
