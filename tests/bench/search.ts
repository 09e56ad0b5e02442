import { ok } from 'node:assert';
import { newTenant } from '../kit/http-client.js';
import { sql } from '../kit/templates.js';
import { median, report, timed } from './figures.js';
import { openInstallation } from './server.js';

const SIZES = [50_000, 500_000];
const FIRST = ['Ann', 'José', 'Frank', 'Mei', 'Olga', 'Sam', 'Zoë', 'Ivan', 'Noor', 'Luís', 'Kofi', 'Emma', 'Raj'];
const SYLLABLES = 'ba ker son mi ro lin gar ci har ris ton vel dor an ova ski mül ler ngu yen'.split(' ');
/** Each is held by one contact in so many. The rest have one of 160,000 others. */
const SURNAMES = { Smith: 50, Johansson: 250, García: 1000, Featherstone: 10_000 };

export async function fill(url: string, teamId: string, rows: number) {
  const pick = (list: string, salt: string) => `(${list})[abs(hashtext(n || '${salt}')) % cardinality(${list}) + 1]`;
  const known = Object.entries(SURNAMES).map(
    ([name, oneIn]) => `WHEN abs(hashtext(n || '${name}')) % ${oneIn} = 0 THEN '${name}'`,
  );
  await sql(
    url,
    `INSERT INTO "CrmContact" ("teamId", id, name, email, "createdAt")
     SELECT $1, gen_random_uuid(), ${pick('$2::text[]', 'first')} || ' ' || CASE ${known.join(' ')}
         ELSE initcap(${['a', 'b', 'c', 'd'].map((salt) => pick('$3::text[]', salt)).join(' || ')}) END,
       'contact' || n || '@example.com', now() - n * interval '1 second'
     FROM generate_series(${rows}, 1, -1) n`,
    [teamId, FIRST, SYLLABLES],
  );
}

/** Each size has a database of its own, so that the smaller gains nothing from the other's index, and loses nothing. */
async function measure(rows: number, queries: string[]) {
  await using installation = await openInstallation();
  await using server = await installation.start();
  const tenant = await newTenant(server.url);
  await fill(installation.databaseUrl, tenant.team.id, rows);
  await sql(installation.databaseUrl, 'VACUUM ANALYZE');
  const [client, times] = [tenant.at(server.url), queries.map(() => [])];
  for (let round = 0; round < 60; round++)
    for (const [at, query] of queries.entries())
      times[at].push(
        await timed(async () => ok((await client.get(`/api/crm/contacts?take=25&${query}`)).body.data.length > 0)),
      );
  return times.map((own) => median(own.slice(20)));
}

export async function benchSearch() {
  const cases = [
    ...Object.entries(SURNAMES).map(([name, oneIn]) => [
      `a surname of 1 in ${oneIn}`,
      `search=${name.toLowerCase().replace('í', 'i')}`,
    ]),
    ['a first name and a surname', 'search=garcia+jose'],
    ['the first page by name', 'orderBy=name'],
  ];
  const queries = cases.map(([, query]) => query);
  const counted = cases.slice(0, 4).map(([name, query]) => [`${name}, with total`, `${query}&total=true`]);
  const all = [...queries, ...counted.map(([, query]) => query)];
  const [small, large] = [await measure(SIZES[0], all), await measure(SIZES[1], all)];
  for (const [at, [name]] of [...cases, ...counted].entries()) {
    const figure = `${large[at].toFixed(1)} ms at 500,000 rows, ${(large[at] / small[at]).toFixed(1)} times that at 50,000`;
    report(name, figure, 'under 50 ms, at most 3 times', large[at] < 50 && large[at] <= 3 * small[at]);
  }
}
