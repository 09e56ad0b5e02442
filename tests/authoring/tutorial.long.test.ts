import { copyFileSync, existsSync, globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { PLATFORM, tempFolder, writeFiles } from '@tests/kit/files';
import { newTenant } from '@tests/kit/http-client';
import { npmStart, shell } from '@tests/support/commands';
import { asNpx, git, pack } from '@tests/support/projects';

const read = (folder, file) => readFileSync(path.join(folder, file), 'utf8');

function expectSmallProject(root) {
  expect([git(root, 'ls-files').trim().split('\n').length <= 25, git(root, 'status', '--porcelain')]).toEqual([
    true,
    '',
  ]);
  const ours = ['autocannon', 'knip', 'oidc-provider', 'playwright', 's3rver', '@redocly'];
  expect(ours.filter((name) => existsSync(path.join(root, 'node_modules', name)))).toEqual([]);
  // Every library has the version that the platform was tested with.
  const [own, tested] = [root, PLATFORM].map((folder) => JSON.parse(read(folder, 'package-lock.json')).packages);
  expect(Object.keys(own).filter((name) => name && own[name].version !== tested[name]?.version)).toEqual([
    'node_modules/nexus',
  ]);
}

it('leads from the tarball, through the tutorial, to a branded product', { timeout: 1_500_000 }, async () => {
  let folder = tempFolder();
  copyFileSync(pack(), path.join(folder, 'nexus.tgz'));
  let server, tenant, answer;

  for (const [, language, text] of read(PLATFORM, 'docs/authors/tutorial.md').matchAll(/```(\w+)\n([^]*?)```/g)) {
    if (language !== 'sh') writeFiles(folder, { [/modules\/\S+/.exec(text)[0]]: text });
    for (const line of language === 'sh' ? text.trim().split('\n') : []) {
      // npx would install every library a second time, and keep them.
      if (line.startsWith('npx '))
        await shell(folder, line.replace(/^npx \S+ nexus/, asNpx(folder, 'file:../nexus.tgz')));
      else if (line.startsWith('cd ')) expectSmallProject((folder = path.join(folder, line.slice(3))));
      else if (line === 'npm start') {
        server = await npmStart(folder, { AGENTS: 'on' });
        tenant = await newTenant(server.url);
      } else {
        // The tutorial's own files replace those of two scaffolds, so second ones are left for the check to see.
        if (line === 'npm run check')
          for (const kind of [
            'action tickets ping',
            'hook tickets note',
            'processor tickets tidy',
            'agent tickets watch',
          ])
            await shell(folder, `npm run generate -- ${kind}`);
        answer = await shell(folder, line.replace(':4321', `:${server && new URL(server.url).port}`), {
          TOKEN: tenant?.token ?? '',
        });
      }
    }
  }

  const ticket = `/api/tickets/tickets/${JSON.parse(answer).data.id}`;
  const host = 'helpful.localhost';
  const client = tenant.at(server.url).with({ host });
  expect((await client.post(`${ticket}/close`)).body.data).toMatchObject({
    subject: 'It is on fire',
    status: 'closed',
    closedAt: expect.any(String),
  });
  expect((await client.patch(ticket, { status: 'open' })).body.error.message).toBe(
    'A closed ticket cannot be changed.',
  );
  expect((await client.post('/api/tickets/ping', { note: 'Hi' })).body.data).toMatchObject({ note: 'Hi' });
  const job = (await client.post('/api/orchestrator/jobs', { type: 'tickets.tidy', payload: { note: 'Hi' } })).body
    .data;
  await expect
    .poll(async () => (await client.get(`/api/orchestrator/jobs/${job.id}`)).body.data.result)
    .toEqual({ note: 'Hi' });
  await server.printed(/"agent":"tickets.watch".*"msg":"Tick"/);
  expect((await client.with({ host: 'localhost' }).get(ticket)).status).toBe(404);
  expect((await client.get('/')).text).toMatch(/<title>Helpful<[^]*#0b7285/);
  const page = await tenant.user.with({ host }).get(`/t/${tenant.team.slug}${ticket.slice('/api/tickets'.length)}`);
  expect(page.text).toMatch(/data-testid="record-action"[^]*data-testid="help"/);

  expect(await shell(folder, 'npm run backup && npm run sdk && npm run doctor')).toMatch(
    /Wrote .*backup.zip[^]*✓ policies/,
  );
  expect(
    globSync('dist/sdk/generated.d.ts', { cwd: folder })
      .map((file) => read(folder, file))
      .join(),
  ).toContain('closeTicket');
});
