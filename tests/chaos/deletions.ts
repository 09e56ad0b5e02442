import { once } from 'node:events';
import { report, timed } from '../bench/figures.js';
import { openInstallation } from '../bench/server.js';
import { newTenant, signUp } from '../kit/http-client.js';
import { sql } from '../kit/templates.js';
import { until } from '../support/workshop.js';

const ROWS = 150_000;

await using installation = await openInstallation();
const query = (text, ...values) => sql(installation.databaseUrl, text, values);
const series = `FROM generate_series(1, ${ROWS}) n`;
const first = await installation.start();
const on = (client, host) => client.with({ host, origin: `http://${host}` });

const poster = on(await signUp(first.url), 'arcnexus.localhost');
const profile = (await poster.post('/api/social/profiles', { username: 'loud' })).body.data;
await query(
  `INSERT INTO "SocialPost" (id, "authorId", "publishedAt", content, listed) SELECT gen_random_uuid(), $1, now(), n, true ${series}`,
  profile.id,
);

const writer = await newTenant(first.url);
const notes = on(writer.at(first.url), 'teamseed.localhost');
const vault = (await notes.post('/api/notes/vaults', { name: 'Large' })).body.data;
await query(
  `INSERT INTO "Note" ("teamId", id, "vaultId", path, key) SELECT $1, gen_random_uuid(), $2, n || '.md', n || '.md' ${series}`,
  writer.team.id,
  vault.id,
);

const seller = await newTenant(first.url);
await query(`INSERT INTO "CrmContact" ("teamId", id, name) SELECT $1, gen_random_uuid(), n ${series}`, seller.team.id);
await query('ANALYZE');

const visitor = poster.with({ cookie: undefined });
const deletions = {
  'an account': [
    () => poster.post('/api/user/account/delete', { confirmation: 'correct horse' }),
    () => visitor.get('/api/social/feeds/public'),
  ],
  'a vault': [() => notes.delete(`/api/notes/vaults/${vault.id}`), () => notes.get('/api/notes/notes')],
  'a team': [() => seller.user.delete(`/api/team/teams/${seller.team.id}`), () => seller.user.get('/api/team/teams')],
};
const started = performance.now();
for (const [name, [remove, look]] of Object.entries(deletions)) {
  const [before, ms] = [(await look()).body.data.length, await timed(remove)];
  const after = (await look()).body.data.length;
  report(
    `${name} of 150,000 rows`,
    `hidden after ${Math.round(ms)} ms`,
    'within 2 s',
    before > 0 && after === 0 && ms < 2000,
  );
}

const left = async () =>
  (
    await query(
      `SELECT ((SELECT count(*) FROM "SocialPost") + (SELECT count(*) FROM "Note") + (SELECT count(*) FROM "CrmContact"))::int AS n`,
    )
  )[0].n;
await until('the job to begin', async () => (await left()) < 3 * ROWS - 20_000);
first.child.kill('SIGKILL');
await once(first.child, 'exit');
const atKill = await left();
await using second = await installation.start();
await until(
  'the deletions',
  async () => second.child.exitCode !== null || (await query('TABLE nexus.deletion')).length === 0,
  1200,
);
const [rest, [{ entries }]] = [
  await left(),
  await query(`SELECT count(*)::int AS entries FROM "AuditEntry" WHERE model = 'notes.note'`),
];
report(
  'after a kill -9 part way',
  `${atKill} rows were left, ${rest} after ${Math.round((performance.now() - started) / 1000)} s; ${entries} notes in the log`,
  'none left, each told once',
  atKill > 0 && rest === 0 && entries === ROWS,
);
