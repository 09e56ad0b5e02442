import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { readManifest } from '../../packages/cli/src/project/manifest.js';
import { copyTemplate } from '../../packages/cli/src/project/template.js';
import { PLATFORM, tempFolder, writeFiles } from '../kit/files.js';

const PARTS = `core modules packages prisma deploy docs scripts tests generated astro.config.mjs package.json
  package-lock.json tsconfig.json vitest.config.ts .dockerignore .gitignore .npmrc .oxlintrc.json .prettierignore
  .prettierrc.json`.split(/\s+/);

/** A clone of the sources as they are, which shares the installed dependencies. */
export function copyPlatform(target: string) {
  for (const part of PARTS.filter((name) => existsSync(path.join(PLATFORM, name))))
    cpSync(path.join(PLATFORM, part), path.join(target, part), { recursive: true });
  symlinkSync(path.join(PLATFORM, 'node_modules'), path.join(target, 'node_modules'), 'junction');
  return target;
}

/** The package, as `npm pack` makes it from a clone. */
export function pack(clone = PLATFORM) {
  const folder = tempFolder();
  execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: clone });
  return path.join(folder, readdirSync(folder)[0]);
}

/** Puts a package in a project's node_modules, as npm would. */
function unpackInto(root: string, tarball: string) {
  const installed = path.join(root, 'node_modules/nexus');
  rmSync(installed, { recursive: true, force: true });
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', tarball, '--strip-components=1'], { cwd: installed });
}

/** What `nexus init` makes, a minute sooner: the package is really below node_modules, but its libraries are ours. */
export function installedProject(samples: string[] = [], tarball = pack()) {
  const above = tempFolder();
  const root = path.join(above, 'shop');
  symlinkSync(path.join(PLATFORM, 'node_modules'), path.join(above, 'node_modules'), 'junction');
  unpackInto(root, tarball);
  copyTemplate(PLATFORM, root, 'shop');
  const manifest = { name: 'shop', version: '0.1.0', ...readManifest(root), nexus: { samples } };
  writeFiles(root, { 'package.json': `${JSON.stringify(manifest, null, 2)}\n`, 'node_modules/.bin/nexus': null });
  symlinkSync('../nexus/scripts/boot.mjs', path.join(root, 'node_modules/.bin/nexus'));
  return root;
}

export const git = (root: string, ...args: string[]) =>
  execFileSync(
    'git',
    ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', ...args],
    {
      cwd: root,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 2 ** 26,
    },
  );

export function commitAll(root: string) {
  git(root, 'add', '--all');
  git(root, 'commit', '--allow-empty', '-m', 'Work');
}

/** The command that npx would run in `folder` for a package from this source. Its libraries are ours. */
export function asNpx(folder: string, resolved: string, tarball = path.join(folder, 'nexus.tgz')) {
  const cache = path.join(folder, 'npx');
  unpackInto(cache, tarball);
  symlinkSync(path.join(PLATFORM, 'node_modules'), path.join(cache, 'node_modules/nexus/node_modules'), 'junction');
  writeFiles(cache, {
    'node_modules/.package-lock.json': JSON.stringify({ packages: { 'node_modules/nexus': { resolved } } }),
  });
  return path.join(cache, 'node_modules/nexus/scripts/boot.mjs');
}
