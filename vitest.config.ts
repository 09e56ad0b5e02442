import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { copyProject } from './tests/kit/copy-project.js';

const root = import.meta.dirname;

// A copy of the project with the modules in tests/fixtures added, as an author would add them.
const trial = copyProject(path.join(root, '.cache/trial'), { fixtures: true });

function project(name: string, folder: string, include: string[], exclude: string[] = []) {
  const alias = [
    { find: /^@\//, replacement: `${folder}/core/src/` },
    { find: /^@modules\/([^/]+)$/, replacement: `${folder}/modules/$1/src/index.ts` },
    { find: /^@nexus\/([^/]+)$/, replacement: `${folder}/packages/$1/src/index.ts` },
    { find: /^@(generated|tests)\//, replacement: `${folder}/$1/` },
  ];
  const test = {
    name,
    include,
    exclude,
    isolate: false,
    setupFiles: ['tests/kit/fresh-modules.ts'],
    // These catch a hang. They leave room for a machine several times slower than usual.
    testTimeout: 180_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 15_000 } },
  };
  return { root: folder, cacheDir: path.join(root, '.cache/vitest', name), resolve: { alias }, test };
}

/** The long ones start first, so that no core idles at the end. */
class LongFirst extends BaseSequencer {
  public override async sort(files: TestSpecification[]) {
    const isLong = ({ moduleId }: TestSpecification) =>
      Number(/authoring|supervisor|operations|browser|two-servers/.test(moduleId));
    return (await super.sort(files)).toSorted(
      (a, b) => b.project.name.localeCompare(a.project.name) || isLong(b) - isLong(a),
    );
  }
}

export default defineConfig({
  test: {
    sequence: { sequencer: LongFirst },
    globalSetup: 'tests/kit/global-setup.ts',
    // More than the cores of a small machine: many tests wait for a process or a timer.
    maxWorkers: 3,
    projects: [
      project(
        'main',
        root,
        ['{core,modules/*,packages/*}/tests/**/*.test.ts', 'tests/**/*.test.ts'],
        ['tests/trial/**'],
      ),
      project('trial', trial, ['tests/trial/**/*.test.ts', 'tests/tenancy.test.ts']),
    ],
  },
});
