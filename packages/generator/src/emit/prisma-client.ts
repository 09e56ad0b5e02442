import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as ClientGenerator from '@prisma/client-generator-ts';
import type * as Internals from '@prisma/internals';
import { messageOf, SetupError } from '@/lib/core/setup-error';
import { currentContent, type Files } from '../output.js';
import { filesBelow } from '../project/source-files.js';
import { prismaSchema } from '../storage/prisma-schema.js';
import type { Storage } from '../storage/types.js';
import { HEADER } from './code.js';

const SCHEMA = 'prisma/schema.prisma';
const CLIENT = 'generated/prisma';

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

function readClient(root: string): [string, string][] {
  return filesBelow(root, CLIENT).map((name) => [`${CLIENT}/${name}`, currentContent(root, `${CLIENT}/${name}`) ?? '']);
}

/** What `prisma generate` does, in this process: its command takes a second to start, and 150 MB to install. */
async function writeClient(root: string, datamodel: string): Promise<void> {
  const { getConfig, getDMMF } = require('@prisma/internals') as typeof Internals;
  const { generateClient } = require('@prisma/client-generator-ts') as typeof ClientGenerator;
  const { generators, datasources } = await getConfig({ datamodel });
  await generateClient({
    datamodel,
    datasources,
    dmmf: await getDMMF({ datamodel }),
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

/** The schema and Prisma's client for it. The client is built aside, so a failure leaves the project as it was. */
export async function prismaFiles(root: string, storage: Storage): Promise<Files> {
  const schema = schemaText(storage);
  // The schema goes last: it is written last, and so vouches for the client.
  if (currentContent(root, SCHEMA) === schema && existsSync(path.join(root, CLIENT, 'client.ts')))
    return new Map([...readClient(root), [SCHEMA, schema]]);

  mkdirSync(path.join(root, '.cache'), { recursive: true });
  const aside = mkdtempSync(path.join(root, '.cache/prisma-'));
  try {
    await writeClient(aside, schema);
    return new Map([...readClient(aside), [SCHEMA, schema]]);
  } catch (error) {
    throw new SetupError(`Prisma refuses the schema that these manifests give:\n${messageOf(error)}`);
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}
