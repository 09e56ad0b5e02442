import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as ClientGenerator from '@prisma/client-generator-ts';
import type * as Internals from '@prisma/internals';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import { changesFor, currentContent, type Changes } from '../output.js';
import { filesBelow } from '../project/source-files.js';
import { prismaSchema } from '../storage/prisma-schema.js';
import type { Storage } from '../storage/types.js';
import { HEADER } from './code.js';

const SCHEMA = 'prisma/schema.prisma';
export const CLIENT = 'generated/prisma';

const require = createRequire(import.meta.url);

const { version } = require('@prisma/client/package.json') as { version: string };

function schemaText(storage: Storage): string {
  return `${HEADER}
// For Prisma ${version}.
generator client {
  provider = "prisma-client"
  output = "../${CLIENT}"
  moduleFormat = "esm"
  importFileExtension = "js"
  // Without this, \`where: { id: undefined }\` would mean every row.
  previewFeatures = ["strictUndefinedChecks"]
}

${prismaSchema(storage)}`;
}

const filesOfClient = (root: string): string[] => filesBelow(root, CLIENT).map((name) => `${CLIENT}/${name}`);
const modelFile = (name: string): string => `${CLIENT}/models/${name}.ts`;

const MODEL = /^model (\w+) \{\n[^]*?^\}$/gm;

/** The models whose types stay as they are. A change to a relation, an enum or the set of models may touch any. */
function unchangedModels(before: string, after: string): string[] {
  const frameOf = (schema: string): string =>
    schema.replace(MODEL, (block) =>
      block.replace(/^ {2}(?!.*@relation\().*\n/gm, (line) => (/@@(unique|id)/.test(line) ? line : '')),
    );
  if (frameOf(before) !== frameOf(after)) return [];
  return [...after.matchAll(MODEL)].flatMap(([block, name = '']) => (before.includes(block) ? name : []));
}

/** What `prisma generate` does, in this process: its command takes a second to start, and 150 MB to install. */
async function writeClient(root: string, datamodel: string, skipped: string[]): Promise<void> {
  const { getConfig, getDMMF } = require('@prisma/internals') as typeof Internals;
  const { generateClient } = require('@prisma/client-generator-ts') as typeof ClientGenerator;
  const { generators, datasources } = await getConfig({ datamodel });
  const dmmf = await getDMMF({ datamodel });
  // Most of the time goes into the input types of each model. Those that are grouped under no model are not written.
  for (const { meta } of dmmf.schema.inputObjectTypes.prisma ?? [])
    if (skipped.includes(meta?.grouping ?? '')) Object.assign(meta ?? {}, { grouping: '-' });
  await generateClient({
    datamodel,
    datasources,
    dmmf,
    generator: generators[0] as (typeof generators)[number],
    schemaPath: path.join(root, SCHEMA),
    outputDir: path.join(root, CLIENT),
    runtimeBase: '@prisma/client/runtime',
    binaryPaths: {},
    engineVersion: '',
    clientVersion: version,
    activeProvider: 'postgresql',
    target: 'nodejs',
    generatedFileExtension: 'ts',
    importFileExtension: 'js',
    moduleFormat: 'esm',
    tsNoCheckPreamble: true,
    compilerBuild: 'fast',
  });
}

/** Prisma imports its compiler as a module of base64, whose text every process would then hold twice. It is read instead. */
const withWasmUnheld = (code: string): string =>
  code.replace(
    /const \{ wasm \} = await import\(("[^"]+wasm-base64\.mjs")\)/,
    `const file = process.getBuiltinModule('node:module').createRequire(import.meta.url).resolve($1)
    const [, wasm] = process.getBuiltinModule('node:fs').readFileSync(file, 'latin1').split('"')`,
  );

/** The schema and Prisma's client for it. The client is built aside, so a failure leaves the project as it was. */
export async function prismaChanges(root: string, storage: Storage): Promise<Changes> {
  const schema = schemaText(storage);
  const before = existsSync(path.join(root, CLIENT, 'client.ts')) ? (currentContent(root, SCHEMA) ?? '') : '';
  if (before === schema) return new Map();
  const skipped = unchangedModels(before, schema).filter((name) => existsSync(path.join(root, modelFile(name))));

  mkdirSync(path.join(root, '.cache'), { recursive: true });
  const aside = mkdtempSync(path.join(root, '.cache/prisma-'));
  try {
    await writeClient(aside, schema, skipped);
    const kept = skipped.map(modelFile);
    const isNew = (file: string): boolean => !kept.includes(file);
    const files = filesOfClient(aside)
      .filter(isNew)
      .map((file) => [file, withWasmUnheld(currentContent(aside, file) ?? '')] as const);
    // The schema goes last: it is written last, and so vouches for the client.
    return changesFor(root, new Map([...files, [SCHEMA, schema]]), filesOfClient(root).filter(isNew));
  } catch (error) {
    throw new SetupError(`Prisma refuses the schema that these manifests give:\n${messageOf(error)}`);
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}
