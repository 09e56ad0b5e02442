// Plain JavaScript, since Node reads it from below node_modules.
import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { aliases } from '../../scripts/alias-plugin.mjs';

const PLATFORM = path.resolve(import.meta.dirname, '../..');
const LONG = '**/*.long.test.ts';
const isLong = Boolean(process.env.NEXUS_LONG_TESTS);

/** A project installs these only if its tests use the part of the kit that needs them. */
const EXTRAS = [['playwright', '@axe-core/playwright'], ['smtp-server', 'postal-mime'], ['fake-indexeddb']];

const namingExtras = {
  name: 'nexus:kit-extras',
  enforce: 'pre',
  async resolveId(id, importer, options) {
    const wanted = EXTRAS.find((names) => names.includes(id));
    if (wanted && !(await this.resolve(id, importer, options)))
      throw new Error(`This part of the test kit needs more. Run: npm install --save-dev ${wanted.join(' ')}`);
  },
};

/** Runs the tests in `folders`, and those `files`, on the project in `root`. */
export function testsOn(root, { name, folders, files = [], exclude = [] }) {
  return {
    cacheDir: path.join(process.cwd(), '.cache/vitest', name),
    plugins: [aliases(root), namingExtras],
    oxc: { jsx: { runtime: 'automatic' } },
    test: {
      name,
      include: [...folders.map((folder) => `${folder}/${isLong ? LONG : '**/*.test.ts'}`), ...(isLong ? [] : files)],
      exclude: isLong ? exclude : [LONG, ...exclude],
      env: { NEXUS_TEST_ROOT: root },
      globalSetup: path.join(PLATFORM, 'tests/kit/global-setup.ts'),
      isolate: false,
      setupFiles: [path.join(PLATFORM, 'tests/kit/fresh-modules.ts')],
      server: { deps: { inline: [/node_modules\/nexus\/(?!node_modules)/] } },
      // These catch a hang. They leave room for a machine several times slower than usual.
      testTimeout: 180_000,
      hookTimeout: 240_000,
      expect: { poll: { timeout: 15_000 } },
    },
  };
}

export default defineConfig(
  testsOn(process.cwd(), {
    name: 'project',
    folders: ['modules/*/tests', 'tests'],
    files: [path.relative(process.cwd(), path.join(PLATFORM, 'tests/tenancy.test.ts'))],
  }),
);
