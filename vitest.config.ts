import { readdirSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { testsOn } from './tests/kit/vitest.config.mjs';
import { makeTrial, STOCK } from './tests/support/trial.js';

const root = import.meta.dirname;
const testsOf = (modules: string[]) => modules.map((name) => `modules/${name}/tests`);
const others = readdirSync(`${root}/modules`).filter((name) => !STOCK.modules.includes(name));

/** The slowest start first, so that no core idles at the end. */
class SlowFirst extends BaseSequencer {
  public override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) =>
      2 * Number(/authoring|releases/.test(moduleId)) +
      Number(/supervisor|operations|browser|two-servers/.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => rank(b) - rank(a));
  }
}

export default defineConfig({
  test: {
    sequence: { sequencer: SlowFirst },
    // More than the cores of a small machine: many tests wait for a process or a timer.
    maxWorkers: 3,
    projects: [
      testsOn(makeTrial(), {
        name: 'platform',
        folders: ['{core,packages/*}/tests', 'tests', ...testsOf(STOCK.modules)],
        exclude: ['tests/{bad-input,stock-migrations}.test.ts'],
      }),
      // The samples and any modules of your own, as `npm start` serves them.
      testsOn(root, { name: 'products', folders: testsOf(others), files: ['tests/*.test.ts'] }),
    ],
  },
});
