import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { PLATFORM, writeFiles } from '../kit/files.js';

export const STOCK = JSON.parse(readFileSync(path.join(PLATFORM, 'modules/stock.json'), 'utf8'));

/** Where the platform's own tests run: a project with no sample, and with the modules in tests/fixtures. */
const TRIAL = path.join(PLATFORM, '.cache/trial');

/** Lays the trial project out anew. Its earlier builds stay. */
export function makeTrial() {
  mkdirSync(TRIAL, { recursive: true });
  for (const name of readdirSync(TRIAL)) if (name !== 'dist') rmSync(path.join(TRIAL, name), { recursive: true });
  const known = [...STOCK.modules, ...STOCK.samples, 'stock.json'];
  const without = readdirSync(path.join(PLATFORM, 'modules')).filter((name) => !known.includes(name));
  const { scripts } = JSON.parse(readFileSync(path.join(PLATFORM, 'scripts/template/project.json'), 'utf8'));
  writeFiles(TRIAL, {
    'package.json': JSON.stringify({ version: '0.1.0', type: 'module', scripts, nexus: { without } }),
    'tsconfig.json': readFileSync(path.join(PLATFORM, 'scripts/template/compiler.json')),
    'node_modules/.bin/nexus': null,
  });
  symlinkSync(PLATFORM, path.join(TRIAL, 'node_modules/nexus'), 'junction');
  symlinkSync('../nexus/scripts/boot.mjs', path.join(TRIAL, 'node_modules/.bin/nexus'));
  cpSync(path.join(PLATFORM, 'tests/fixtures/modules'), path.join(TRIAL, 'modules'), { recursive: true });
  return TRIAL;
}
