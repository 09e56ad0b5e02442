import { globSync, rmSync } from 'node:fs';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { ended, Factory, onProduct, useApp, useWorker } from '@tests/kit';

const app = useApp();
useWorker();
const TEAM = '/api/takeout/team';

const upload = async (client, name, text = name, type = 'text/plain') =>
  (await client.with({ 'content-type': type }).post(`/api/files?name=${encodeURIComponent(name)}`, text)).body.data;
const archives = () => globSync('files/takeout/*', { cwd: app.dataDir }).length;

function opened({ bytes }) {
  const texts = Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([name, content]) => [name, strFromU8(content)]),
  );
  return { texts, json: (name) => JSON.parse(texts[`${name}.json`]) };
}

async function exported(owner) {
  const { result } = await ended({ id: (await owner.post(TEAM)).body.data.jobId });
  const reply = await owner.with({ 'x-team': undefined }).get(result.path);
  expect(reply.bytes).toHaveLength(result.size);
  return opened(reply);
}

it('holds the team’s rows, files, members and log, as the owner may read them', async () => {
  const owner = await app.client.as('owner');
  const member = await app.client.as('member', owner.team);
  const [cover, odd, lost] = [await upload(owner, 'Ünï.txt'), await upload(owner, '..'), await upload(owner, 'lost')];
  for (const file of [cover, odd, lost])
    await owner.post('/api/library/books', { title: file.id, cover: file, lockCode: 'SECRET' });
  await member.post('/api/library/drafts', {
    title: 'SECRET',
    writerId: member.user.id,
    scan: await upload(member, 'SECRET'),
  });
  await Factory.create('clients.contact', { name: 'SECRET of another team' });
  await app.sql(
    `INSERT INTO "ClientsContact" ("teamId", id, name) SELECT $1, gen_random_uuid(), n FROM generate_series(1, 1200) n`,
    [owner.team.id],
  );
  rmSync(path.join(app.dataDir, 'files', lost.id.slice(-2), lost.id));

  const { texts, json } = await exported(owner);
  expect(json('about')).toMatchObject({
    team: { id: owner.team.id },
    rows: { 'clients.contact': 1200, 'library.draft': 0 },
    files: 2,
    missingFiles: [lost],
    leftOut: [],
  });
  expect(
    ['clients.contact', 'library.book', 'team.member', 'library.tag'].map((name) => json(`data/${name}`).length),
  ).toEqual([1200, 3, 2, 0]);
  expect(json('data/audit.entry').filter(({ model }) => model === 'library.book')).toHaveLength(3);
  expect([texts[`files/${cover.id}/Ünï.txt`], texts[`files/${odd.id}/._`]]).toEqual(['Ünï.txt', '..']);
  expect(JSON.stringify(texts)).not.toContain('SECRET');
});

it('holds the rows of other products than the one that it was asked for on', async () => {
  const owner = await onProduct(app, 'harbor', 'owner');
  await Factory.create('clients.contact', { teamId: owner.team.id, name: 'Elsewhere' });
  expect((await owner.get('/api/clients/contacts')).status).toBe(404);
  expect((await exported(owner)).json('data/clients.contact')).toMatchObject([{ name: 'Elsewhere' }]);
});

it('is for the owner who asked, replaces their last, and goes with the team', async () => {
  const owner = await app.client.as('owner');
  const [admin, partner] = [await app.client.as('admin', owner.team), await app.client.as('owner', owner.team)];
  const before = archives();
  expect((await owner.get(TEAM)).body.data).toEqual({ archive: null, jobId: null });
  for (let round = 0; round < 2; round++) await exported(owner);
  await expect.poll(archives).toBe(before + 1);
  const answers = [await admin.post(TEAM), await admin.get(`${TEAM}/download`), await partner.get(`${TEAM}/download`)];
  expect(answers.map(({ status }) => status)).toEqual([403, 403, 404]);
  await owner.delete(`/api/team/teams/${owner.team.id}`);
  await expect.poll(archives).toBe(before);
});

it('gives an account its files, and leaves the plain export as it is', async () => {
  const person = await app.client.as('user');
  const avatar = await upload(person, 'me.png', 'A picture', 'image/png');
  await person.patch('/api/user/account', { avatar });
  const { texts, json } = opened(await person.get('/api/user/account/export?files=true'));
  const { files, ...rest } = json('account');
  expect([files, texts[files[0].path]]).toEqual([[{ ...avatar, path: `files/${avatar.id}/me.png` }], 'A picture']);
  expect(rest).toEqual((await person.get('/api/user/account/export')).body);
});
