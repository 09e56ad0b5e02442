#!/usr/bin/env node
// Runs on a bare clone and on Node 20, so it imports only Node itself until the dependencies are there.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import nodeModule, { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { platformOf } from '../core/src/lib/core/layout.mjs';

const script = fileURLToPath(import.meta.url);
const platform = path.resolve(script, '../..');
const args = process.argv.slice(2);
const needsDevTools = ['test', 'check', 'format', 'bench', 'chaos', 'sdk'].includes(args[0]);
const [major, minor] = process.versions.node.split('.').map(Number);

function fail(message) {
  console.error(message);
  process.exit(1);
}

const readJson = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) : {});

/** The project that has this copy installed, at or above a folder. */
function projectAround(folder) {
  if (folder !== platform && platformOf(folder) === platform && readJson(path.join(folder, 'package.json')).nexus)
    return folder;
  return path.dirname(folder) === folder ? undefined : projectAround(path.dirname(folder));
}

const root = projectAround(process.cwd()) ?? projectAround(platform) ?? platform;
/** As under npx, which has installed what it needs. */
const hasNoProject = root.split(path.sep).includes('node_modules');

const packagesIn = (file) => readJson(path.join(root, file)).packages ?? {};

function isInstalled() {
  if (hasNoProject || (root !== platform && !existsSync(path.join(root, 'package-lock.json')))) return true;
  const installed = packagesIn('node_modules/.package-lock.json');
  const needed = ({ optional, devOptional, dev }) => !optional && !devOptional && (needsDevTools || !dev);
  const locked = Object.entries(packagesIn('package-lock.json')).filter(([name, entry]) => name && needed(entry));
  // Two builds of the platform may have one version.
  const isSame = (name, { version, resolved }) =>
    installed[name]?.version === version && (name !== 'node_modules/nexus' || installed[name].resolved === resolved);
  return Object.keys(installed).length > 0 && locked.every(([name, entry]) => isSame(name, entry));
}

function install() {
  // npm would silently leave out the native packages that ask for a newer Node.
  if (major < 20 || (major === 20 && minor < 19) || major === 21 || (major === 22 && minor < 12)) {
    fail(`Node ${process.versions.node} is too old to install with. Use 20.19, or 22.12 or later.`);
  }
  console.log('  Installing dependencies…');
  const npm = process.env.npm_execpath?.endsWith('npm-cli.js') ? [process.execPath, process.env.npm_execpath] : ['npm'];
  const verb = existsSync(path.join(root, 'package-lock.json')) ? 'ci' : 'install';
  const [file, ...rest] = [...npm, verb, '--include=dev', '--include=optional', '--ignore-scripts'];
  const { status } = spawnSync(file, rest, {
    cwd: root,
    stdio: 'inherit',
    shell: file === 'npm' && process.platform === 'win32',
  });
  if (status !== 0) fail(`\`npm ${verb}\` failed; see above.`);
}

/** The Node 24 that came with the dependencies. */
function packagedNode() {
  const folders = createRequire(script).resolve.paths('any') ?? [];
  const node = Object.keys(readJson(path.join(platform, 'package.json')).optionalDependencies)
    .filter((name) => name.startsWith('node-'))
    .flatMap((name) => folders.map((folder) => path.join(folder, name, 'bin')))
    .map((folder) => path.join(folder, process.platform === 'win32' ? 'node.exe' : 'node'))
    .find((file) => existsSync(file));
  if (!node || process.env.NEXUS_RELAUNCHED)
    fail('Nexus needs Node 24, and has no copy of it for this system. Install Node 24.');
  return node;
}

function relaunch(node) {
  const env = {
    ...process.env,
    NEXUS_RELAUNCHED: '1',
    PATH: `${path.dirname(node)}${path.delimiter}${process.env.PATH}`,
  };
  const child = spawn(node, [script, ...args], { stdio: 'inherit', env });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}

/** The parent's id and, where that is the shell that npm runs a script in, npm's too. */
function ancestors() {
  try {
    return `${process.ppid} ${/\((?:sh|dash|bash)\) \S (\d+)/.exec(readFileSync(`/proc/${process.ppid}/stat`, 'utf8'))?.[1]}`;
  } catch {
    return String(process.ppid);
  }
}

/** npm cannot pass on a `kill -9`, so its death has to be noticed. */
function followParent() {
  const atStart = ancestors();
  const watch = setInterval(() => {
    if (ancestors() === atStart) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 200).unref();
}

/** By itself V8 sizes its heap by the machine's memory, and a server would hold hundreds of MiB of garbage. */
function limitHeap() {
  const given = `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`;
  if (!['start', 'agents'].includes(args[0]) || given.includes('semi-space') || process.send) return;
  if (process.platform === 'win32') return;
  const flags = ['--max-semi-space-size=8', '--heap-growing-percent=20'];
  // Once a large block has been freed, glibc keeps the next ones for good, unless this is set. The agents inherit it.
  const env = { MALLOC_MMAP_THRESHOLD_: '131072', ...process.env };
  process.execve(process.execPath, [process.execPath, ...process.execArgv, ...flags, script, ...args], env);
}

if (major >= 24) limitHeap();
if (process.env.npm_lifecycle_event || process.env.NEXUS_RELAUNCHED) followParent();
const installs = !isInstalled() && !(root !== platform && process.env.NEXUS_RELAUNCHED);
if (installs) install();
if (major < 24) relaunch(packagedNode());
// Installing may have replaced this very file.
else if (installs && root !== platform) relaunch(process.execPath);
else {
  delete process.env.NEXUS_RELAUNCHED;
  Object.assign(process.env, {
    ASTRO_TELEMETRY_DISABLED: '1',
    ASTRO_DISABLE_UPDATE_CHECK: 'true',
    CHECKPOINT_DISABLE: '1',
  });
  // npm runs a script in the project's folder, and says where it was called.
  const isScript = process.cwd() === root && process.env.npm_package_json === path.join(root, 'package.json');
  const cwd = (isScript && process.env.INIT_CWD) || process.cwd();
  process.chdir(root);
  // In the environment too, for the agents, the build and the tests that this starts.
  if (!hasNoProject) {
    process.env.NODE_COMPILE_CACHE ??= path.join(root, 'node_modules/.cache/compiled');
    nodeModule.enableCompileCache(process.env.NODE_COMPILE_CACHE);
  }
  await import('./keep-tick.mjs');
  const { stopLoader } = await import('./loader.mjs');
  const { main } = await import('../packages/cli/src/main.ts');
  await main({ root, cwd, hasNoProject, stopLoader }, args);
}
