import { execFile } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { tsImport } from 'tsx/esm/api';
import type { TestProject } from 'vitest/node';
import { ROOT, tempFolder } from './copy-project.js';

/** Builds both projects, and starts one throwaway PostgreSQL with a migrated template database for each. */
export default async function setUp({ provide }: TestProject) {
  const temp = (process.env.NEXUS_TEST_TEMP = tempFolder());
  chmodSync(temp, 0o755);
  const { startEmbedded, createTemplate } = await tsImport('./templates.ts', import.meta.url);
  const server = await startEmbedded(path.join(temp, 'database'), { fsync: 'off', max_connections: '200' });
  provide('server', server.url);

  const projects = [ROOT, path.join(ROOT, '.cache/trial')];
  const env = { ...process.env, NODE_ENV: 'production' };
  await Promise.all(
    projects.map((root) =>
      promisify(execFile)(process.execPath, [path.join(root, 'scripts/boot.mjs'), 'build'], { env }),
    ),
  );
  for (const root of projects) await createTemplate(server.url, root);

  return async () => {
    await server.stop();
    rmSync(temp, { recursive: true, force: true });
  };
}
