import { copyFileSync, existsSync, globSync, mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { SetupError } from '@/lib/core/setup-error';
import { readJsonFile } from '@/lib/modules/stock';
import { runProgram } from '../tools.js';
import { fileDigest } from './digests.js';
import { readManifest, writeJsonFile, type Dependencies } from './manifest.js';
import { TEMPLATE_MANIFEST, templateManifest } from './template.js';

/** A release: its files, and either its tarball or the git URL of its very commit. */
export type Release = { folder: string } & ({ tarball: string } | { url: string });

interface Lock {
  packages?: Record<string, { resolved?: string }>;
}

const GIT_URL = /^(git\+|git:\/\/|git@|ssh:\/\/|github:)|^\w+:\/\/.*\.git(#|$)/;

async function run(folder: string, program: string, ...args: string[]): Promise<string> {
  const { ok, output } = await runProgram(folder, program, args, { quietly: true });
  if (!ok) throw new SetupError(`\`${path.basename(program)} ${args.join(' ')}\` failed:\n${output.trim()}`);
  return output;
}

function npm(folder: string, ...args: string[]): Promise<string> {
  // On Windows `npm` is a batch file, which only a shell can run.
  const script = process.platform === 'win32' && path.join(process.env['npm_execpath'] ?? '', '../npm-cli.js');
  const all = [...args, '--ignore-scripts'];
  return script ? run(folder, process.execPath, script, ...all) : run(folder, 'npm', ...all);
}

/** A folder that goes when this process does. */
export function scratchFolder(prefix = path.join(tmpdir(), 'nexus-')): string {
  const folder = mkdtempSync(prefix);
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function pack(source: string): Promise<string> {
  const folder = scratchFolder();
  await npm(folder, 'pack', source);
  return path.join(folder, globSync('*.tgz', { cwd: folder })[0] ?? '');
}

async function fromGit(source: string): Promise<Release> {
  const [given = '', ref] = source.split('#');
  const address = given
    .replace(/^git\+/, '')
    .replace(/^github:/, 'https://github.com/')
    .replace(/^(git@[^:]+):/, 'ssh://$1/');
  const folder = scratchFolder();
  await run(folder, 'git', 'clone', '--quiet', '--', address, '.');
  if (ref) await run(folder, 'git', 'checkout', '--quiet', ref, '--');
  const commit = (await run(folder, 'git', 'rev-parse', 'HEAD')).trim();
  return { folder, url: `${address.startsWith('git:') ? '' : 'git+'}${address}#${commit}` };
}

async function fromTarball(source: string, cwd: string): Promise<Release> {
  const isRemote = /^https?:/.test(source);
  const file = path.resolve(cwd, source.replace(/^file:(\/\/)?/, ''));
  if (!isRemote && !existsSync(file)) throw new SetupError(`There is no file ${file}. Give a tarball or a git URL.`);
  const tarball = isRemote ? await pack(source) : statSync(file).isDirectory() ? await pack(file) : file;
  const folder = scratchFolder();
  await run(folder, 'tar', '-xzf', tarball, '--strip-components=1');
  return { folder, tarball };
}

export async function fetchRelease(source: string, cwd: string): Promise<Release> {
  const release = GIT_URL.test(source) ? await fromGit(source) : await fromTarball(source, cwd);
  if (existsSync(path.join(release.folder, TEMPLATE_MANIFEST))) return release;
  throw new SetupError(`${source} is no release of Nexus that a project can depend on.`);
}

/** The release that is running, by where npm took it from. */
export async function runningRelease(folder: string): Promise<Release> {
  const installer = path.resolve(folder, '../..');
  const { packages } = readJsonFile<Lock>(path.join(folder, '../.package-lock.json'));
  const resolved = packages?.['node_modules/nexus']?.resolved ?? '';
  if (GIT_URL.test(resolved)) {
    // npm records a hosted repository by its SSH address, whichever was given.
    const given = readManifest(installer).dependencies?.['nexus'] ?? resolved;
    return { folder, url: `${given.split('#')[0]}#${resolved.split('#')[1]}` };
  }
  const file = path.resolve(installer, resolved.replace(/^file:/, ''));
  return { folder, tarball: /^file:.*\.t(ar\.)?gz$/.test(resolved) && existsSync(file) ? file : await pack(folder) };
}

/** A tarball is kept in the project, so that a fresh clone and a container can install it. */
function dependencyOn(release: Release, root: string): string {
  for (const old of globSync('vendor/nexus-*.tgz', { cwd: root })) rmSync(path.join(root, old));
  if ('url' in release) return release.url;
  const file = `vendor/nexus-${readManifest(release.folder).version}-${fileDigest(release.tarball).slice(0, 8)}.tgz`;
  mkdirSync(path.join(root, 'vendor'), { recursive: true });
  copyFileSync(release.tarball, path.join(root, file));
  return `file:${file}`;
}

const sorted = (dependencies: Dependencies): Dependencies =>
  Object.fromEntries(Object.entries(dependencies).sort(([a], [b]) => a.localeCompare(b, 'en')));

/** Makes a project depend on a release, with the versions of everything that the release was tested with. */
export async function installRelease(release: Release, root: string): Promise<void> {
  const [own, platform] = [readManifest(root), readManifest(release.folder)];
  const template = templateManifest(release.folder);
  const tools = Object.keys(template.devDependencies ?? {}).map(
    (name) => [name, platform.devDependencies?.[name] ?? '*'] as const,
  );
  const dependencies = sorted({ ...own.dependencies, nexus: dependencyOn(release, root) });
  const devDependencies = sorted({
    ...own.devDependencies,
    ...Object.fromEntries(tools.filter(([name]) => !dependencies[name])),
  });
  const scripts = { ...template.scripts, ...own.scripts };
  writeJsonFile(path.join(root, 'package.json'), { ...own, scripts, dependencies, devDependencies });

  // npm keeps what a lock file offers wherever that fits, and drops the rest.
  const lockOf = (folder: string): Lock['packages'] =>
    readJsonFile<Lock>(path.join(folder, 'package-lock.json')).packages;
  const packages = { ...lockOf(root), ...lockOf(release.folder), '': {} };
  const offered = Object.entries(packages).filter(([name]) => !/^node_modules\/nexus(\/|$)/.test(name));
  writeJsonFile(path.join(root, 'package-lock.json'), { lockfileVersion: 3, packages: Object.fromEntries(offered) });
  await npm(root, 'install', '--include=dev', '--include=optional');
}

/** Runs a command of the release that a project has installed. */
export async function runInstalled(root: string, args: string[], quietly = false): Promise<string> {
  const boot = path.join(root, 'node_modules/nexus/scripts/boot.mjs');
  const { ok, output } = await runProgram(root, process.execPath, [boot, ...args], {
    quietly,
    env: { NODE_COMPILE_CACHE: undefined },
  });
  if (!ok) throw new SetupError(output.trim());
  return output;
}
