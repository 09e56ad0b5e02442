import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** The project that this file is in. */
export const ROOT = path.resolve(import.meta.dirname, '../..');

const PARTS =
  `core modules packages prisma deploy scripts tests generated astro.config.mjs package.json package-lock.json
  tsconfig.json .gitignore .npmrc .oxlintrc.json .prettierignore .prettierrc.json`.split(/\s+/);

/** A copy of the sources that shares the installed dependencies. Its earlier builds stay. */
export function copyProject(target: string, { fixtures = false } = {}) {
  mkdirSync(target, { recursive: true });
  for (const name of readdirSync(target)) if (name !== 'dist') rmSync(path.join(target, name), { recursive: true });
  for (const part of PARTS.filter((name) => existsSync(path.join(ROOT, name)))) {
    cpSync(path.join(ROOT, part), path.join(target, part), { recursive: true });
  }
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(target, 'node_modules'), 'junction');
  if (fixtures) cpSync(path.join(ROOT, 'tests/fixtures/modules'), path.join(target, 'modules'), { recursive: true });
  return target;
}

const OTHER_PRODUCTS = ['teamseed', 'tasks', 'notes', 'arcnexus', 'social', 'federation'];

/** Takes TeamSeed and ArcNexus out of a copy, which halves the time of each build. Their tables stay, unused. */
export function keepBaseAlone(root: string) {
  const parts = OTHER_PRODUCTS.flatMap((name) => [`modules/${name}`, `prisma/snapshots/${name}.json`]);
  writeFiles(root, Object.fromEntries([...parts, 'generated'].map((part) => [part, null])));
  return root;
}

export const tempFolder = () => mkdtempSync(path.join(process.env.NEXUS_TEST_TEMP ?? tmpdir(), 'nexus-'));

/** Writes each file below `root`, or removes it when its content is null. */
export function writeFiles(root: string, files: Record<string, string | Buffer | null>) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) rmSync(file, { recursive: true, force: true });
    else writeFileSync(file, content);
  }
}
