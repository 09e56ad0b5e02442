import { createHash } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { isClone, platformOf } from '@/lib/core/layout.mjs';
import { SetupError } from '@/lib/core/setup-error';
import { step } from '../terminal.js';
import { astro, runNode } from '../tools.js';
import { oneAtATime } from '../../../generator/src/one-at-a-time.js';
import { describeGenerated } from './report.js';

const OF_THE_PLATFORM = ['{astro.config.mjs,scripts/*.mjs}', '{core,packages/*}/src/**', 'core/former/**'];
const OF_MODULES = [
  'modules/*/src/**',
  'modules/*/*.{mjs,yaml,yml}',
  'modules/*/migrations/remove.sql',
  'prisma/snapshots/*',
];
const OF_THE_PROJECT = ['{tsconfig.json,package.json,package-lock.json}', 'public/**'];
/** A server that is still running loads parts of its build late, so the one before stays too. */
const BUILDS_KEPT = 2;

function fingerprint(root: string): string {
  const hash = createHash('sha256');
  const found = (cwd: string, patterns: string[]): string[] =>
    globSync(patterns, { cwd }).map((file) => path.join(cwd, file));
  const files = isClone(root)
    ? found(root, [...OF_THE_PLATFORM, ...OF_MODULES, ...OF_THE_PROJECT])
    : [
        ...found(platformOf(root), [...OF_THE_PLATFORM, ...OF_MODULES]),
        ...found(root, [...OF_MODULES, ...OF_THE_PROJECT]),
      ];
  for (const file of files.sort()) if (statSync(file).isFile()) hash.update(`${file}\0`).update(readFileSync(file));
  // Astro writes the build's own path into it.
  return hash.update(root).digest('hex').slice(0, 16);
}

function compress(folder: string): void {
  for (const name of globSync('**/*.{js,css,svg}', { cwd: folder })) {
    const file = path.join(folder, name);
    const bytes = readFileSync(file);
    writeFileSync(`${file}.gz`, gzipSync(bytes));
    writeFileSync(`${file}.br`, brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }));
  }
}

function prune(builds: string): void {
  const age = (name: string): number => statSync(path.join(builds, name)).mtimeMs;
  for (const name of readdirSync(builds)
    .sort((a, b) => age(b) - age(a))
    .slice(BUILDS_KEPT))
    rmSync(path.join(builds, name), { recursive: true, force: true });
}

const isReady = (folder: string): boolean => existsSync(path.join(folder, 'ready'));

/** The folder of a build of the sources as they are now. Generates and builds when there is none. */
export async function ensureBuild(root: string): Promise<string> {
  const builds = path.join(root, 'dist/builds');
  const folder = path.join(builds, fingerprint(root));
  return isReady(folder) ? folder : oneAtATime(path.join(root, 'dist/building'), () => build(root, builds));
}

async function build(root: string, builds: string): Promise<string> {
  const generated = await step('Generating', async () => (await import('@nexus/generator')).generate(root));
  if (generated.migration) console.log(describeGenerated(generated));
  const folder = path.join(builds, fingerprint(root));
  if (isReady(folder)) return folder;

  await step('Building', async () => {
    mkdirSync(builds, { recursive: true });
    const { ok, output } = await runNode(root, astro(root, 'build', '--outDir', folder), {
      quietly: true,
      // Astro would let variables of these names overrule its own, and a test runner sets them.
      env: { NODE_ENV: 'production', DEV: undefined, PROD: undefined, MODE: undefined, SSR: undefined },
    });
    if (!ok) throw new SetupError(`The build failed.\n${output.replace(/^\s+at .*\n/gm, '')}`);
    compress(path.join(folder, 'client'));
    writeFileSync(path.join(folder, 'ready'), '');
    prune(builds);
  });
  return folder;
}
