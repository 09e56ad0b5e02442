import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, tempFolder } from '../kit/files.js';
import { sql } from '@tests/kit/database';
import { HttpClient, newTenant } from '@tests/kit/http-client';
import { describeWith, launch, nexus, startServer } from '@tests/kit/processes';
import { initdb, useSystemPostgres } from '../support/system-postgres.js';
import { findEmbedded } from '@/lib/database/embedded/start-embedded';

const BYTES = Buffer.from(Array.from({ length: 300_000 }, (_, at) => (at * at) % 251));

/** A digest of every table's rows. Those that the writer of the test keeps changing are left out. */
async function rowsIn(url: string) {
  const tables = await sql(
    url,
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^(_prisma|AuditEntry|ClientsCompany)'`,
  );
  const digests = tables.map(
    ({ tablename }) =>
      `SELECT '${tablename}' AS name, count(*)::int, md5(string_agg(t::text, '' ORDER BY t::text COLLATE "C")) FROM "${tablename}" t`,
  );
  return Object.fromEntries(
    (await sql(`${url}?options=-c%20TimeZone%3DUTC`, digests.join(' UNION ALL '))).map(({ name, ...rest }) => [
      name,
      rest,
    ]),
  );
}

describeWith('PostgreSQL', initdb, 'a backup', () => {
  const postgres = useSystemPostgres();
  const [folder, dataDir] = [tempFolder(), tempFolder()];
  const archive = path.join(folder, 'one.zip');
  const run = (env, ...args) => nexus(ROOT, args, env).ended;

  it('of the demo, taken while serving, moves it whole into an external database', async () => {
    const first = await startServer(ROOT, { NEXUS_DATA_DIR: dataDir }, ['start', '--demo']);
    onTestFinished(() => first.stop());
    const [, email, password] = await first.printed(/Demo sign-in: (\S+) +password: (\S+)/);
    const tenant = await newTenant(first.url);
    const file = (await tenant.user.with({ 'content-type': 'image/png' }).post('/api/files?name=a.png', BYTES)).body
      .data;
    await tenant.user.patch('/api/user/account', { avatar: file });
    await tenant.at(first.url).post('/api/clients/contacts', { name: 'Tab\tand \\N 😀' });

    const backup = nexus(ROOT, ['backup', archive], { NEXUS_DATA_DIR: dataDir });
    for (let n = 0; backup.child.exitCode === null; n++)
      await tenant.at(first.url).post('/api/clients/companies', { name: `During ${n}` });
    expect([await backup.ended, statSync(archive).mode & 0o777]).toMatchObject([{ code: 0 }, 0o600]);
    const before = await rowsIn(findEmbedded(dataDir).url);
    await first.stop();

    const env = { DATABASE_URL: await postgres.newOwner('grown'), NEXUS_DATA_DIR: tempFolder() };
    expect(await run(env, 'restore', archive)).toMatchObject({ code: 0 });
    expect(await rowsIn(env.DATABASE_URL)).toEqual(before);
    expect(before.ClientsContact.count).toBe(41);
    // Both tables are from one moment, although they were being written.
    const [{ rows, entries }] = await sql(
      env.DATABASE_URL,
      `SELECT (SELECT count(*)::int FROM "ClientsCompany" WHERE name LIKE 'During%') AS rows,
      (SELECT count(*)::int FROM "AuditEntry" WHERE title LIKE 'During%') AS entries`,
    );
    expect([rows > 0, entries]).toEqual([true, rows]);

    const second = await startServer(ROOT, env, ['start', '--demo']);
    onTestFinished(() => second.stop());
    const visitor = new HttpClient(second.url, { origin: second.url });
    const signIn = async (body) => (await visitor.post('/api/auth/sign-in/email', body)).status;
    const { email: own } = (await visitor.with({ cookie: tenant.user.headers.cookie }).get('/api/user/account')).body
      .data;
    // Each start with --demo sets a new password, and adds nothing twice.
    const [, , fresh] = await second.printed(/Demo sign-in: (\S+) +password: (\S+)/);
    expect([
      await signIn({ email: own, password: 'correct horse' }),
      await signIn({ email, password: fresh }),
      await signIn({ email, password }),
    ]).toEqual([200, 200, 401]);
    expect(
      (await visitor.with({ cookie: tenant.user.headers.cookie }).get(`/api/files/${file.id}`)).bytes.equals(BYTES),
    ).toBe(true);
    expect((await rowsIn(env.DATABASE_URL)).ClientsContact).toEqual(before.ClientsContact);
    expect(await run(env, 'restore', archive)).toMatchObject({ code: 1, output: expect.stringContaining('in use') });

    const elsewhere = { ...env, NEXUS_DATA_DIR: tempFolder() };
    expect(await run(elsewhere, 'backup', path.join(folder, 'bare.zip'))).toMatchObject({
      code: 1,
      output: expect.stringMatching(/the storage lacks [1-9]\d* of the files/),
    });
    const cramped = `ulimit -f 20; exec "${process.execPath}" node_modules/nexus/scripts/boot.mjs backup "${folder}/"`;
    const { code, output } = await launch(ROOT, ['sh', '-c', cramped], { ...env, TSX_DISABLE_CACHE: '1' }).ended;
    expect([code, output.trim().split('\n').at(-1)]).toEqual([1, expect.stringContaining('file too large')]);

    expect(await run(env, 'doctor')).toMatchObject({
      code: 0,
      output: expect.stringMatching(/✓ database +PostgreSQL[^]*✓ policies[^]*✓ storage[^]*! agents[^]*! mail/),
    });
    await sql(env.DATABASE_URL, 'CREATE POLICY oops ON "ClientsContact" USING (true)');
    expect(await run({ ...env, SMTP_URL: second.url.replace('http', 'smtps') }, 'doctor')).toMatchObject({
      code: 1,
      output: expect.stringMatching(/✗ policies +Anyone can read ClientsContact[^]*✗ mail/),
    });
  });

  it('holds a table that another role owns if it can read it, and otherwise fails, as the doctor does', async () => {
    const env = { DATABASE_URL: await postgres.newOwner('shared'), NEXUS_DATA_DIR: tempFolder() };
    const [admin, file] = [postgres.urlOf('postgres', 'shared'), path.join(folder, 'shared.zip')];
    await run(env, 'restore', archive);
    await sql(
      admin,
      'CREATE ROLE other; ALTER TABLE "ClientsCompany" OWNER TO other; CREATE SCHEMA theirs CREATE TABLE secret ()',
    );
    for (const command of [['backup', file], ['doctor']])
      expect(await run(env, ...command)).toMatchObject({
        code: 1,
        output: expect.stringContaining('cannot read all of "public"."ClientsCompany", which other owns.'),
      });
    expect(existsSync(file)).toBe(false);

    await sql(admin, 'GRANT other TO shared');
    expect(await run(env, 'backup', file)).toMatchObject({
      code: 0,
      output: expect.stringContaining('other roles: theirs.'),
    });
    const moved = { DATABASE_URL: await postgres.newOwner('moved'), NEXUS_DATA_DIR: tempFolder() };
    expect(await run(moved, 'restore', file)).toMatchObject({ code: 0 });
    const companies = ({ DATABASE_URL: url }) => sql(url, 'SELECT id FROM "ClientsCompany" ORDER BY id');
    expect(await companies(moved)).toEqual(await companies(env));
  });

  it('that is damaged, or of later code, is refused before anything changes', async () => {
    const whole = readFileSync(archive);
    const entries = unzipSync(whole);
    const manifest = JSON.parse(Buffer.from(entries['manifest.json']).toString());
    const repacked = (changes) => zipSync({ ...entries, ...changes });
    const described = (changes) =>
      repacked({ 'manifest.json': Buffer.from(JSON.stringify({ ...manifest, ...changes })) });
    const flipped = Buffer.from(whole);
    flipped[whole.indexOf(BYTES.subarray(0, 64)) + 1000] ^= 1;
    const env = { NEXUS_DATA_DIR: path.join(folder, 'new') };
    for (const [bytes, reason, ...flags] of [
      [whole.subarray(0, -100), /is damaged/],
      [flipped, /files\/.* has changed/],
      [
        described({ tables: manifest.tables.filter(({ name }) => name !== 'ClientsCompany') }),
        /lacks the table ClientsCompany/,
        '--check',
      ],
      [described({ format: 2 }), /later version/],
      [described({ migrations: [{ name: 'future', checksum: '' }] }), /needs the migration future/],
    ]) {
      writeFileSync(path.join(folder, 'bad.zip'), bytes);
      expect(await run(env, 'restore', path.join(folder, 'bad.zip'), ...flags)).toMatchObject({
        code: 1,
        output: expect.stringMatching(reason),
      });
    }
    expect(existsSync(env.NEXUS_DATA_DIR)).toBe(false);
  });

  it('makes nothing when asked only to look, or given a folder that is not there', async () => {
    const env = { NEXUS_DATA_DIR: path.join(folder, 'mistyped') };
    for (const [command, code, text] of [
      [['restore', archive, '--check'], 0, 'is whole'],
      [['doctor'], 1, 'There is no data'],
      [['jobs'], 1, 'is not running'],
      [['backup', `${env.NEXUS_DATA_DIR}/`], 1, 'There is no folder'],
    ]) {
      expect(await launch(ROOT, ['npm', 'run', command].flat(), env).ended).toMatchObject({
        code,
        output: expect.stringContaining(text),
      });
    }
    expect(existsSync(env.NEXUS_DATA_DIR)).toBe(false);
  });
});
