import { execFile } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import type { TestProject } from 'vitest/node';
import { PLATFORM } from './files.js';
import { createTemplate, startEmbedded } from './templates.js';

/** Generates a project, and starts a throwaway PostgreSQL with its migrated template database. */
export default async function setUp({ provide, config }: TestProject) {
  const root = config.env.NEXUS_TEST_ROOT as string;
  const temp = (config.env.NEXUS_TEST_TEMP = mkdtempSync(path.join(tmpdir(), 'nexus-')));
  chmodSync(temp, 0o755);
  const [server] = await Promise.all([
    startEmbedded(path.join(temp, 'database'), { fsync: 'off', max_connections: '200' }),
    promisify(execFile)(process.execPath, [path.join(PLATFORM, 'scripts/boot.mjs'), 'generate'], { cwd: root }),
  ]);
  provide('server', server.url);
  await createTemplate(server.url, root);

  return async () => {
    await server.stop();
    rmSync(temp, { recursive: true, force: true });
  };
}
