import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { SetupError } from '@/lib/core/setup-error';
import { currentContent, writeFile, type Files } from '../output.js';
import { filesBelow } from '../project/source-files.js';
import { prismaSchema } from '../storage/prisma-schema.js';
import type { Storage } from '../storage/types.js';
import { HEADER } from './code.js';

const SCHEMA = 'prisma/schema.prisma';
const CLIENT = 'generated/prisma';

const require = createRequire(import.meta.url);

function schemaText(storage: Storage): string {
  const { version } = require('prisma/package.json') as { version: string };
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

/** The schema and Prisma's client for it. The client is built aside, so a failure leaves the project as it was. */
export async function prismaFiles(root: string, storage: Storage): Promise<Files> {
  const schema = schemaText(storage);
  // The schema goes last: it is written last, and so vouches for the client.
  if (currentContent(root, SCHEMA) === schema && existsSync(path.join(root, CLIENT, 'client.ts')))
    return new Map([...readClient(root), [SCHEMA, schema]]);

  mkdirSync(path.join(root, '.cache'), { recursive: true });
  const aside = mkdtempSync(path.join(root, '.cache/prisma-'));
  try {
    writeFile(aside, SCHEMA, schema);
    // Prisma would download a native engine that generating does not use; any file will do in its place.
    const env = {
      ...process.env,
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: '1',
      NODE_OPTIONS: '',
      NODE_COMPILE_CACHE: path.join(root, 'node_modules/.cache/compiled'),
    };
    await promisify(execFile)(
      process.execPath,
      [require.resolve('prisma/build/index.js'), 'generate', '--no-hints', '--schema', SCHEMA],
      { cwd: aside, env },
    );
    return new Map([...readClient(aside), [SCHEMA, schema]]);
  } catch (error) {
    throw new SetupError(
      `Prisma refuses the schema that these manifests give:\n${(error as { stderr?: string }).stderr ?? String(error)}`,
    );
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}
