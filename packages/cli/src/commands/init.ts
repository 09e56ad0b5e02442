import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { exit } from '@/lib/core/exit';
import { platformOf } from '@/lib/core/layout.mjs';
import { SetupError } from '@/lib/core/setup-error';
import { checkModuleName } from '@/lib/modules/module-discovery';
import { foldersIn, readStock } from '@/lib/modules/stock';
import type { Invocation } from '../main.js';
import { readManifest, writeJsonFile } from '../project/manifest.js';
import { installRelease, runInstalled, runningRelease } from '../project/release.js';
import { copyTemplate } from '../project/template.js';
import { step } from '../terminal.js';
import { runProgram } from '../tools.js';

/** The folder's name, as far as a module can have it. */
function productName(folder: string, taken: string[]): string {
  const words = path
    .basename(folder)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z][a-z0-9]*/g);
  const name = (words ?? ['my', 'saas']).join('-').slice(0, 26).replace(/-$/, '');
  return checkModuleName(name) || taken.includes(name) ? `${name}-app` : name;
}

/** Says what was left undone, if anything. */
async function commitAll(root: string): Promise<string | undefined> {
  const git = async (...args: string[]): Promise<boolean> =>
    (await runProgram(root, 'git', args, { quietly: true })).ok;
  if (!(await git('init', '--quiet'))) return 'git is missing, so the folder is no repository yet.';
  const identity = (await git('config', 'user.email'))
    ? []
    : ['-c', 'user.name=Nexus', '-c', 'user.email=nexus@localhost'];
  const done = (await git('add', '--all')) && (await git(...identity, 'commit', '--quiet', '-m', 'Start from Nexus'));
  return done ? undefined : 'git could not commit the files. Do that yourself.';
}

export async function run({ root, cwd, args: [folder = ''], options }: Invocation<{ blank?: boolean }>): Promise<void> {
  const [platform, target] = [platformOf(root), path.resolve(cwd, folder)];
  const existed = existsSync(target);
  const contents = (): string[] => readdirSync(target).filter((name) => name !== '.git');
  if (existed && (!statSync(target).isDirectory() || contents().length > 0))
    throw new SetupError(`${folder} is not empty. Choose a new folder.`);
  const release = await runningRelease(platform);
  const stock = foldersIn(path.join(platform, 'modules'));

  const undo = (): void => {
    for (const name of existed ? contents() : ['']) rmSync(path.join(target, name), { recursive: true, force: true });
  };
  process.on('exit', undo).on('SIGINT', () => exit(1));
  mkdirSync(target, { recursive: true });
  const name = productName(target, [...stock, 'starter']);
  copyTemplate(platform, target, name);
  const samples = options.blank ? [] : readStock(root).samples.filter((sample) => stock.includes(sample));
  writeJsonFile(path.join(target, 'package.json'), {
    name,
    version: '0.1.0',
    ...readManifest(target),
    nexus: { samples },
  });
  await step('Installing', () => installRelease(release, target));
  await step('Generating', () => runInstalled(target, ['generate'], true));
  // The starter's migration is about to be committed, and so is not one to take back.
  rmSync(path.join(target, '.cache'), { recursive: true, force: true });
  process.off('exit', undo);

  const undone = await commitAll(target);
  if (undone) console.log(undone);
  console.log(`Created ${folder}. Next:\n\n  cd ${/\s/.test(folder) ? `"${folder}"` : folder}\n  npm run dev`);
}
