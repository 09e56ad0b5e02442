import { execFileSync } from 'node:child_process';
import { globSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { loadProject } from '@nexus/generator';
import { ROOT, tempFolder, writeFiles } from '../kit/files.js';
import { copyPlatform } from '../support/projects.js';
import { benchDev } from './dev.js';
import { median, report } from './figures.js';

const RUNS = 5;

function secondsToGenerate(root: string) {
  const started = performance.now();
  const output = execFileSync('npm', ['run', 'generate'], { cwd: root, encoding: 'utf8' });
  if (!output.includes('New migration')) throw new Error(`Nothing was generated:\n${output}`);
  return (performance.now() - started) / 1000;
}

function inCopy<T>(work: (root: string) => T) {
  const root = copyPlatform(tempFolder());
  try {
    return work(root);
  } finally {
    rmSync(root, { recursive: true });
  }
}

/** Modules of ten models, each with eight fields, a relation, a resource and a page. */
function addModels(root: string, count: number) {
  const names = Array.from({ length: 10 }, (_, at) => `Thing${'ABCDEFGHIJ'[at]}x`);
  const model = (name: string, at: number) => `  ${name}:
    fields:
      name: { type: string, search: true }
      notes: { type: text, optional: true }
      state: { type: State, default: open, index: true }
      count: { type: int, default: 0 }
      price: { type: decimal, optional: true }
      due: { type: date, optional: true }
      done: { type: boolean, default: false }
      parent: { type: ${names[Math.max(0, at - 1)]}, optional: true }\n`;
  for (let module = 0; module < count / names.length; module++) {
    writeFiles(path.join(root, `modules/load${module}`), {
      'module.config.mjs': 'export default {};',
      'models.yaml': `enums: { State: [open, closed] }\nmodels:\n${names.map(model).join('')}`,
      'api.yaml': `resources: [${names.join()}]`,
      'ui.yaml': `pages:\n${names.map((name) => `  - { path: /${module}/${name}, model: ${name} }\n`).join('')}`,
    });
  }
}

export async function benchGenerator() {
  const models = (await loadProject(ROOT)).modules.find(({ name }) => name === 'crm')!.models.length;
  const texts = globSync('modules/crm/src/**/*.ts', { cwd: ROOT }).map((file) =>
    readFileSync(path.join(ROOT, file), 'utf8'),
  );
  const lines =
    texts
      .filter((text) => text.startsWith('// GENERATED CODE'))
      .join('')
      .split('\n').length - 1;
  report(
    'generated server lines per model',
    `${Math.ceil(lines / models)}: ${lines} for the CRM's ${models} models`,
    'at most 60',
    lines / models <= 60,
  );

  await benchDev();

  const oneField = inCopy((root) => {
    const file = 'modules/crm/models.yaml';
    const times = Array.from({ length: RUNS }, (_, run) => {
      writeFiles(root, {
        [file]: `${readFileSync(path.join(root, file), 'utf8')}      extra${run}: { type: int, optional: true }\n`,
      });
      return secondsToGenerate(root);
    });
    return median(times);
  });
  report('generate after one field changes', `${oneField.toFixed(2)} s`, 'under 3 s', oneField < 3);

  const [few, many] = [20, 200].map((count) =>
    median(Array.from({ length: 3 }, () => inCopy((root) => (addModels(root, count), secondsToGenerate(root))))),
  );
  report(
    'generate on 200 models against 20',
    `${(many! / few!).toFixed(1)} times: ${many!.toFixed(1)} s against ${few!.toFixed(1)} s`,
    'at most 10 times',
    many! <= 10 * few!,
  );
}
