import { strictEqual } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { newTenant } from '../kit/http-client.js';
import { sql } from '../kit/templates.js';
import { until } from '../support/workshop.js';
import { report, residentSize } from './figures.js';
import { openInstallation } from './server.js';

const fileOf = (rows: number) =>
  Buffer.from(
    `Name,Email,Stage,Score\n${Array.from({ length: rows }, (_, n) => `Contact ${n},contact${n}@mail.example.com,won,${n % 101}\n`).join('')}`,
  );

/** How many MiB a preview and an import add to new processes. */
async function growth(rows: number) {
  await using installation = await openInstallation();
  await using server = await installation.start();
  const client = (await newTenant(server.url)).at(server.url).with({ 'content-type': 'text/csv' });
  const [file, path] = [fileOf(rows), '/api/crm/contacts/import'];
  const worker = await until('a worker', async () => {
    const [
      {
        report: { children },
      },
    ] = await sql(installation.databaseUrl, 'SELECT report FROM nexus.supervisor');
    return children.find(({ kind, state }) => kind === 'jobs' && state === 'running')?.pid;
  });
  await sleep(2000);
  const [webBefore, workerBefore, started] = [residentSize(server.child.pid), residentSize(worker), performance.now()];
  let jobId;
  const web = await server.peakMemory(async () => {
    // As many bytes for either size, since what has been read lies about until the next collection.
    for (let sent = 0; sent < 1_000_000; sent += rows)
      strictEqual((await client.post(`${path}?preview=true`, file)).body.data.created, 5000);
    ({ jobId } = (await client.post(path, file)).body.data);
  });
  const importing = async () => {
    const read = async () => (await client.get(`/api/orchestrator/jobs/${jobId}`)).body.data;
    await until('the import', async () => (await read()).endedAt, 1800);
    strictEqual((await read()).result?.created, rows);
  };
  const jobs = await server.peakMemory(importing, worker);
  return {
    web: web - webBefore,
    worker: jobs - workerBefore,
    seconds: (performance.now() - started) / 1000,
    mib: file.length / 2 ** 20,
  };
}

export async function benchImportMemory() {
  const [small, large] = [await growth(100_000), await growth(1_000_000)];
  console.log(`A million rows are ${Math.round(large.mib)} MiB, and took ${Math.round(large.seconds)} s.`);
  for (const part of ['web', 'worker']) {
    const figure = `${Math.round(small[part])} MiB more at 100,000 rows, ${Math.round(large[part])} at 1,000,000`;
    report(
      `memory of an import: ${part}`,
      figure,
      'under 150 MiB more, and within 30 of each other',
      large[part] < 150 && large[part] - small[part] < 30,
    );
  }
}
