import { existsSync } from 'node:fs';
import path from 'node:path';
import { SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { MODULE_NAME } from '@/lib/modules/module-config';
import { writeFile } from '../output.js';
import { agent, processor } from './agent-scaffolds.js';
import { action, component, hook } from './code-scaffolds.js';
import { migration, module, product } from './module-scaffolds.js';
import type { Plan, Scaffold } from './plan.js';

export interface Scaffolded {
  files: string[];
  /** Whether the generator has to run now. */
  generates: boolean;
  /** What to do next. */
  next: string;
}

const SCAFFOLDS: Record<string, Scaffold> = { module, product, action, hook, component, processor, agent, migration };

/** How long a line may be depends on the names in it, so the project's formatter has the last word, if it is there. */
async function formatted(root: string, file: string, text: string): Promise<string> {
  const prettier = /\.(tsx?|mjs|astro|css)$/.test(file) ? await import('prettier').catch(() => undefined) : undefined;
  const filepath = path.join(root, file);
  return prettier ? prettier.format(text, { ...(await prettier.resolveConfig(filepath)), filepath }) : text;
}

async function write(root: string, { files, edits = {} }: Plan): Promise<string[]> {
  const taken = Object.keys(files).find((file) => existsSync(path.join(root, file)));
  if (taken) throw new SetupError(`${taken} already exists. Nothing was changed.`);
  const all = await Promise.all(
    Object.entries({ ...files, ...edits }).map(
      async ([file, text]) => [file, await formatted(root, file, text)] as const,
    ),
  );
  for (const [file, text] of all) writeFile(root, file, text);
  return all.map(([file]) => file);
}

/** Writes working starter files. It never replaces one. */
export async function scaffold(root: string, kind: string, words: string[]): Promise<Scaffolded> {
  const chosen = Object.hasOwn(SCAFFOLDS, kind) ? SCAFFOLDS[kind] : undefined;
  if (!chosen)
    throw new SetupError(`There is no scaffold \`${kind}\`. ${suggest(kind, [...Object.keys(SCAFFOLDS), 'undo'])}`);
  // `crm/close-deal` says the same as `crm close-deal`.
  const given = [...(words[0]?.split('/') ?? []), ...words.slice(1)];
  const usage = chosen.usage.split(' ');
  const required = usage.filter((word) => !word.startsWith('['));
  if (given.length < required.length || (given.length > usage.length && !chosen.usage.includes('…'))) {
    throw new SetupError(`Usage: npm run generate -- ${kind} ${chosen.usage}`);
  }
  const bad = given
    .slice(0, kind === 'migration' ? undefined : required.length)
    .find((word) => !MODULE_NAME.test(kind === 'migration' ? word.replace(/[_\d]/g, 'x') : word));
  if (bad !== undefined)
    throw new SetupError(`\`${bad}\` will not do as a name. Use lower case and hyphens, such as \`help-desk\`.`);
  const plan = await chosen.plan(root, given);
  return { files: await write(root, plan), generates: kind !== 'migration' || given.length > 1, next: plan.next };
}
