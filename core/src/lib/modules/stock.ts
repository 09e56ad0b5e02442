import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { decodeText } from '@/lib/core/decode-text';
import { inPlatform, isClone, platformOf } from '@/lib/core/layout.mjs';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';

const names = z.array(z.string()).default([]);

/** `modules/stock.json`. A project has a sample only if it asks for it, and every other module unless it declines. */
const stockSchema = z.object({ modules: names, samples: names });

/** The key `nexus` of a project's package.json. */
const choicesSchema = z.strictObject({
  samples: names,
  without: names,
  /** Each with the digest of the stock module that it was copied from. */
  ejected: z.record(z.string(), z.string()).default({}),
  /** The release whose `init` made the project, when that was a copy of the whole platform. */
  convertedFrom: z.string().optional(),
});

export type Choices = z.output<typeof choicesSchema>;

/** Outside the module's own folder, so that deleting that folder shows as a drop. */
export const SNAPSHOTS = 'prisma/snapshots';

/** A missing file reads as empty. */
export function readJsonFile<T = Record<string, unknown>>(file: string): T {
  try {
    return JSON.parse(existsSync(file) ? decodeText(readFileSync(file), file) : '{}') as T;
  } catch (error) {
    throw new SetupError(`${file} cannot be read: ${messageOf(error)}`);
  }
}

export function readChoices(root: string): Choices {
  const { data, error } = choicesSchema.safeParse(readJsonFile(path.join(root, 'package.json'))['nexus'] ?? {});
  if (error) throw new SetupError(`The key \`nexus\` in package.json is wrong:\n${z.prettifyError(error)}`);
  return data;
}

export function readStock(root: string): z.output<typeof stockSchema> {
  return stockSchema.parse(readJsonFile(path.join(platformOf(root), 'modules/stock.json')));
}

export function foldersIn(folder: string): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries.flatMap((entry) => (entry.isFile() ? [] : entry.name)).sort();
}

/** Every module that came with the platform, whether or not the project has it. */
export function stockNames(root: string): string[] {
  if (!isClone(root)) return foldersIn(path.join(platformOf(root), 'modules'));
  const { modules, samples } = readStock(root);
  return [...modules, ...samples];
}

export const stockFolder = (root: string, name: string): string => inPlatform(root, `modules/${name}`);

/** Whether the project has a module of this name, or has yet to drop the tables of one. */
export function isOwnName(root: string, name: string): boolean {
  return [`modules/${name}/module.config.mjs`, `${SNAPSHOTS}/${name}.json`].some((file) =>
    existsSync(path.join(root, file)),
  );
}

/** The modules that a project takes from the installed package. One of its own wins the name. */
export function chosenStock(root: string): string[] {
  if (isClone(root)) return [];
  const [choices, { samples }, all] = [readChoices(root), readStock(root), stockNames(root)];
  const unknown = choices.samples.find((name) => !all.includes(name));
  if (unknown)
    throw new SetupError(`package.json asks for \`${unknown}\`, which is no stock module. ${suggest(unknown, all)}`);
  return all
    .filter((name) => (samples.includes(name) ? choices.samples.includes(name) : !choices.without.includes(name)))
    .filter((name) => !isOwnName(root, name) && !Object.hasOwn(choices.ejected, name));
}
