import { availableParallelism, cpus } from 'node:os';
import { benchCsv } from './csv.js';
import { benchFootprint } from './footprint.js';
import { benchGenerator } from './generator.js';
import { benchHttp } from './http.js';
import { benchImportMemory } from './import-memory.js';
import { benchJobs } from './jobs.js';
import { benchNotes } from './notes.js';
import { benchSearch } from './search.js';
import { benchSocial } from './social.js';
import { benchTasks } from './tasks.js';

const BENCHES = {
  http: benchHttp,
  search: benchSearch,
  footprint: benchFootprint,
  jobs: benchJobs,
  csv: benchCsv,
  'import-memory': benchImportMemory,
  tasks: benchTasks,
  notes: benchNotes,
  social: benchSocial,
  generator: benchGenerator,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHES);
if (!chosen.every((name) => name in BENCHES)) {
  console.error(`Choose from: ${Object.keys(BENCHES).join(', ')}.`);
  process.exit(1);
}
console.log(`${availableParallelism()} cores, ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of chosen) await BENCHES[name]();
