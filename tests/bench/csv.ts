import { strictEqual } from 'node:assert';
import { NexicalClient, waitForJob } from '@nexus/sdk';
import { newTenant } from '../kit/http-client.js';
import { median, report, timed } from './figures.js';
import { openInstallation } from './server.js';

const STAGES = ['lead', 'Qualified', 'WON', ''];
const COMPANIES = 500;
const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join('\n');

const inSeconds = async (work: () => Promise<unknown>) => (await timed(work)) / 1000;

/** From the first byte sent until the job has ended, for a new team. */
async function importContacts(url: string, rows: number) {
  const { token } = await newTenant(url);
  const client = new NexicalClient({ baseUrl: `${url}/api`, token });
  const send = async (plural: string, text: string) =>
    (await client.connection.send({ method: 'POST', path: `/crm/${plural}/import`, body: new Blob([text]) })).data;
  await send('companies', `Name\n${lines(COMPANIES, (n) => `Company ${n}`)}`);
  const contact = (n) => `"Contact, ${n}",contact${n}@example.com,${STAGES[n % 4]},${n % 101},Company ${n % COMPANIES}`;
  const file = `Name,Email,Stage,Score,Company\n${lines(rows, contact)}`;
  const seconds = await inSeconds(async () => {
    const job = await waitForJob(client, (await send('contacts', file)).jobId);
    strictEqual(job.error ?? job.result.created, rows);
  });
  return { token, rows, seconds };
}

function exportContacts(url: string, { token, rows }) {
  return inSeconds(async () => {
    let count = 0;
    const { body } = await fetch(`${url}/api/crm/contacts/export`, { headers: { authorization: `Bearer ${token}` } });
    for await (const chunk of body!) for (let at = -1; (at = chunk.indexOf(10, at + 1)) >= 0;) count++;
    strictEqual(count, rows + 1);
  });
}

export async function benchCsv() {
  await using installation = await openInstallation();
  const imports = [];
  {
    await using server = await installation.start();
    for (const rows of [10_000, 10_000, 100_000]) imports.push(await importContacts(server.url, rows));
  }
  const [warmUp, small, large] = imports;

  // A new process, whose peak of memory is that of the exports alone.
  await using server = await installation.start();
  // A process takes a while to reach the size of heap that it then keeps.
  for (let round = 0; round < 50; round++) await exportContacts(server.url, warmUp);
  const times: number[] = [];
  let long = 0;
  // As many rows both ways, so that only the size of one export differs.
  const before = await server.peakMemory(async () => {
    for (let round = 0; round < 10; round++) times.push(await exportContacts(server.url, small));
  });
  const after = await server.peakMemory(async () => (long = await exportContacts(server.url, large)));
  const short = median(times);

  for (const [name, one, ten, limit] of [
    ['import', small.seconds, large.seconds, 30],
    ['export', short, long, 5],
  ]) {
    report(`${name} 100,000 rows`, `${ten.toFixed(1)} s`, `under ${limit} s`, ten < limit);
    report(`${name} against 10,000`, `${(ten / one).toFixed(1)} times ${one.toFixed(2)} s`, 'about 10', ten / one < 13);
  }
  const memory = `${Math.round(after)} MiB at 100,000 rows, ${Math.round(before)} MiB at 10,000`;
  report('peak memory while exporting', memory, 'flat: within 10%', after < before * 1.1);
}
