import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** The platform that this file is part of. */
export const PLATFORM = path.resolve(import.meta.dirname, '../..');

/** The project that is being tested. */
export const ROOT = process.env.NEXUS_TEST_ROOT ?? PLATFORM;

export const tempFolder = () => mkdtempSync(path.join(process.env.NEXUS_TEST_TEMP ?? tmpdir(), 'nexus-'));

/** Writes each file below `root`, or removes it when its content is null. */
export function writeFiles(root: string, files: Record<string, string | Buffer | null>) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) rmSync(file, { recursive: true, force: true });
    else writeFileSync(file, content);
  }
}
