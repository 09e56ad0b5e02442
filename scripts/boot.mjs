#!/usr/bin/env node
// Runs on a bare clone and on Node 20, so it imports only Node itself until the dependencies are there.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import nodeModule from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(import.meta.url);
const root = path.resolve(script, '../..');
const args = process.argv.slice(2);
const needsDevTools = ['test', 'check', 'format', 'bench', 'chaos', 'sdk'].includes(args[0]);
const [major, minor] = process.versions.node.split('.').map(Number);

function fail(message) {
  console.error(message);
  process.exit(1);
}

function packagesIn(file) {
  const full = path.join(root, file);
  return existsSync(full) ? JSON.parse(readFileSync(full, 'utf8')).packages : {};
}

function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const needed = ({ optional, devOptional, dev }) => !optional && !devOptional && (needsDevTools || !dev);
  const locked = Object.entries(packagesIn('package-lock.json')).filter(([name, entry]) => name && needed(entry));
  return (
    Object.keys(installed).length > 0 && locked.every(([name, { version }]) => installed[name]?.version === version)
  );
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

/** Goes on under the Node 24 that came with the dependencies. */
function relaunch() {
  const node = Object.keys(packagesIn('package-lock.json'))
    .filter((name) => /^node_modules\/node-(linux|darwin|win|bin)-/.test(name))
    .map((name) => path.join(root, name, 'bin', process.platform === 'win32' ? 'node.exe' : 'node'))
    .find((file) => existsSync(file));
  if (!node || process.env.NEXUS_RELAUNCHED)
    fail('Nexus needs Node 24, and has no copy of it for this system. Install Node 24.');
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
  process.execve(process.execPath, [process.execPath, ...process.execArgv, ...flags, script, ...args], process.env);
}

if (args[0] === 'init') {
  const { init } = await import('./init.mjs');
  init(root, args[1], fail);
} else {
  if (root.split(path.sep).includes('node_modules')) fail('Create a project first: npx nexus init my-saas');
  if (major >= 24) limitHeap();
  if (process.env.npm_lifecycle_event || process.env.NEXUS_RELAUNCHED) followParent();
  if (!isInstalled()) install();
  if (major < 24) relaunch();
  else {
    delete process.env.NEXUS_RELAUNCHED;
    Object.assign(process.env, {
      ASTRO_TELEMETRY_DISABLED: '1',
      ASTRO_DISABLE_UPDATE_CHECK: 'true',
      CHECKPOINT_DISABLE: '1',
    });
    process.chdir(root);
    // In the environment too, for the agents, the build and the tests that this starts.
    process.env.NODE_COMPILE_CACHE ??= path.join(root, 'node_modules/.cache/compiled');
    nodeModule.enableCompileCache(process.env.NODE_COMPILE_CACHE);
    const { register } = await import('tsx/esm/api');
    const unregister = register();
    const { main } = await import('../packages/cli/src/main.ts');
    await main(root, args, unregister);
  }
}
