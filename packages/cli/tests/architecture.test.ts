import { describe, expect, it, onTestFinished } from 'vitest';
import { tempFolder, writeFiles } from '@tests/kit/files';
import { clock } from '@/lib/core/clock';
import { checkArchitecture } from '../src/checks/architecture.js';
import { checkSurface } from '../src/checks/surface.js';

const BASE = {
  'core/surface.json': JSON.stringify({ '@/lib/core/db': ['db'], '@/lib/api': [], '@/lib/models': ['describe'] }),
  'core/src/lib/api/index.ts': '',
  'core/src/lib/schema/catalog.ts': '',
  'core/former/lib/models/catalog.ts': '',
  'core/src/lib/core/db.ts': "import pg from 'pg';",
  'modules/one/module.config.mjs': 'export default {};',
  'modules/one/src/index.ts': "export * from './services/thing.js';",
  'modules/one/src/services/thing.ts': "import { db } from '@/lib/core/db';",
  'modules/one/src/components/leaky.tsx': "import '../helper.js';",
  'modules/one/src/helper.ts': "import 'node:fs';",
  'modules/two/module.config.mjs': "export default { requires: ['one'] };",
  'modules/two/src/index.ts': '',
};

async function check(file, text) {
  const root = tempFolder();
  writeFiles(root, { ...BASE, [file]: text });
  return checkArchitecture(root).then(
    () => '',
    (error) => error.message,
  );
}

const ACTION = 'export class Go { static schema = 1; static run() {} }';
const astro = (code, markup = '') => `---\n${code}\n---\n${markup}`;
const ONE = 'modules/one/src';

it.each([
  ['neutral-core', 'core/src/a.ts', "import { x } from '@modules/one';"],
  ['neutral-core', 'core/src/a.ts', "type T = import('../../modules/one/src/index.js').T;"],
  ['neutral-core', 'core/src/a.astro', astro("import { x } from '@modules/one';")],
  ['neutral-core', 'packages/sdk/src/a.ts', "await import('@modules/one');"],
  ['module-boundary', 'modules/two/src/a.ts', "export * from '../../one/src/services/thing.js';"],
  ['module-boundary', 'modules/two/src/a.ts', "import '@modules/one/src/helper.js';"],
  ['module-boundary', `${ONE}/a.ts`, "import type { T } from '@modules/two';"],
  ['module-boundary', `${ONE}/a.astro`, astro("import { x } from '@modules/two';")],
  ['action-no-db', `${ONE}/actions/go.ts`, `import { db } from '@/lib/core/db';\n${ACTION}`],
  ['public-surface', `${ONE}/a.ts`, "import { describe } from '@/lib/schema/catalog';"],
  ['public-surface', `${ONE}/a.ts`, "import type { T } from '@/lib/models/catalog';"],
  ['public-surface', `${ONE}/a.ts`, "import { db } from '../../../core/src/lib/core/db.js';"],
  ['public-surface', `${ONE}/a.astro`, astro("await import('@generated/client');")],
  ['layer-order', 'core/src/lib/schema/a.ts', "import type { T } from '@/lib/api';"],
  ['layer-order', 'core/src/lib/core/a.ts', "import '../schema/catalog.js';"],
  ['layer-order', 'core/src/lib/api/a.ts', "import '../../../../packages/agent/src/index.js';"],
  ['layer-order', 'packages/sdk/src/a.ts', "import '@/lib/core/db';"],
  ['layer-order', 'packages/cli/src/a.ts', "import '@/lib/models/catalog';"],
  ['layer-order', 'core/src/lib/misc/a.ts', ''],
  ['action-shape', `${ONE}/actions/go.ts`, 'export class Go { static run() {} }'],
  ['action-shape', `${ONE}/actions/go.ts`, 'export class Go { static schema = 1; run() {} }'],
  ['action-shape', `${ONE}/actions/go.ts`, 'export function go() {}'],
  ['browser-no-server', `${ONE}/a.tsx`, "'use client';\nimport { db } from '@/lib/core/db';"],
  ['browser-no-server', 'modules/two/src/a.tsx', "'use client';\nimport { type T } from '@modules/one';"],
  ['browser-no-server', `${ONE}/client-init.ts`, "import './helper.js';"],
  [
    'browser-no-server',
    `${ONE}/a.astro`,
    astro("import Leaky from './components/leaky.js';", '<Leaky on={() => 1} client:load />'),
  ],
  ['browser-no-server', `${ONE}/a.astro`, "<p />\n<script>\nimport './helper.js';\n</script>"],
  ['pure-domain', `${ONE}/domain/a.ts`, "import '../helper.js';"],
  ['pure-domain', `${ONE}/domain/a.ts`, "import { api } from '@/lib/api/index.ts';"],
  ['pure-domain', `${ONE}/domain/a.ts`, "export const get = () => fetch('/');"],
  ['pure-domain', `${ONE}/domain/a.ts`, 'export const all = globalThis.localStorage;'],
  ['time-from-clock', `${ONE}/services/a.ts`, 'export const now = new Date();'],
  ['time-from-clock', `${ONE}/domain/a.ts`, 'export const now = Date.now();'],
])('%s fires on %s: %j', async (rule, file, text) => {
  expect(await check(file, text)).toMatch(new RegExp(`^${file}:\\d+:\\d+: .*\\[${rule}\\]\n[^]*\n1 problem found`));
});

it.each([
  ['modules/two/src/a.ts', "import { x } from '@modules/one';"],
  [`${ONE}/actions/go.ts`, `import '../services/thing.js';\n${ACTION}`],
  [`${ONE}/a.tsx`, "'use client';\nimport type { T } from './services/thing.js';"],
  [`${ONE}/a.astro`, astro("import Leaky from './components/leaky.js';", '<Leaky />')],
  [
    `${ONE}/domain/a.ts`,
    "export const f = (window: number, o: { fetch: 1 }) => new Date(window + o.fetch); // fetch('/')",
  ],
])('lets %s be: %j', async (file, text) => {
  expect(await check(file, text)).toBe('');
});

it('finds the database behind a relative path too, and names the entry point for a private import', async () => {
  const text = `import { db } from '../../../../core/src/lib/core/db.js';\n${ACTION}`;
  expect(await check(`${ONE}/actions/go.ts`, text)).toMatch(/Import db from '@\/lib\/core\/db'[^]*\[action-no-db\]/);
});

describe('the surface', () => {
  const checked = (files) => {
    const root = tempFolder();
    writeFiles(root, {
      'core/surface.json': JSON.stringify({ '@/lib/one': ['A', 'b', 'c'] }),
      'core/src/lib/one/index.ts': "export * from './more.js';\nexport { x as c } from './more.js';",
      'core/src/lib/one/more.ts': 'export interface A {}\nexport const b = 1;',
      'docs/authors/imports.md': '| `@/lib/*` | All |',
      ...files,
    });
    return checkSurface(root).then(
      () => '',
      (error) => error.message,
    );
  };

  it.each([
    [{}, /^$/],
    [{ 'core/src/lib/one/more.ts': 'export const b = 1;' }, /^@\/lib\/one no longer exports A\./],
    [
      { 'core/src/lib/one/more.ts': 'export type A = 1; export function b() {} export class D {}' },
      /^@\/lib\/one now exports D\./,
    ],
    [{ 'core/src/lib/one': null }, /no longer exports b/],
    [{ 'docs/authors/imports.md': '' }, /has no row/],
  ])('is held to its snapshot after %j', async (files, message) => {
    expect(await checked(files)).toMatch(message);
  });
});

describe('an exception', () => {
  it.each([
    [': time-from-clock until 2030-06-15: the old importer has no clock yet', /^$/],
    [': time-from-clock until 2030-06-14: the old importer has no clock yet', /expired on 2030-06-14/],
    [': time-from-clock until 2040-01-01: the old importer has no clock yet', /a year at most/],
    [': time-from-clock until 2030-07-01: ', /needs a rule, an expiry date and a reason/],
    [': time-from-clock: the old importer has no clock yet', /needs a rule, an expiry date and a reason/],
    [
      ': pure-domain until 2030-07-01: the old importer has no clock yet',
      /does not need this exception[^]*time-from-clock/,
    ],
  ])('%j', async (rest, message) => {
    onTestFinished(clock.use(() => new Date('2030-06-15T12:00:00Z')));
    expect(
      await check(`${ONE}/services/a.ts`, `// architecture-exception${rest}\nexport const now = new Date();`),
    ).toMatch(message);
  });
});
