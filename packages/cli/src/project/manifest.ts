import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isClone } from '@/lib/core/layout.mjs';
import { SetupError } from '@/lib/core/setup-error';
import { readChoices, readJsonFile, type Choices } from '@/lib/modules/stock';

export type Dependencies = Record<string, string>;

export interface PackageManifest extends Record<string, unknown> {
  name?: string;
  version?: string;
  scripts?: Record<string, string>;
  dependencies?: Dependencies;
  devDependencies?: Dependencies;
  optionalDependencies?: Dependencies;
}

export const readManifest = (folder: string): PackageManifest => readJsonFile(path.join(folder, 'package.json'));

export function writeJsonFile(file: string, value: unknown): void {
  writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);
}

export function writeChoices(root: string, { samples, without, ejected, convertedFrom }: Choices): void {
  const nexus = {
    samples: [...new Set(samples)].sort(),
    ...(without.length > 0 && { without: [...new Set(without)].sort() }),
    ...(Object.keys(ejected).length > 0 && { ejected }),
    convertedFrom,
  };
  writeJsonFile(path.join(root, 'package.json'), { ...readManifest(root), nexus });
}

/** Runs `work` with other stock modules. If it fails, the choice is as it was. */
export async function withChoices<T>(root: string, changes: Partial<Choices>, work: () => Promise<T>): Promise<T> {
  const file = path.join(root, 'package.json');
  const before = readFileSync(file);
  writeChoices(root, { ...readChoices(root), ...changes });
  return work().catch((error: unknown) => {
    writeFileSync(file, before);
    throw error;
  });
}

export function refuseInClone(root: string, instead: string): void {
  if (isClone(root)) throw new SetupError(`This is a clone, which holds the platform itself. ${instead}`);
}
