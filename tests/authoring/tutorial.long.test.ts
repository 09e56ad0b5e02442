import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { keepBaseAlone, ROOT, tempFolder, writeFiles } from '../kit/files.js';
import { newTenant } from '@tests/kit/http-client';
import { launch, ready } from '@tests/kit/processes';
import { TEMPLATES } from '../../scripts/init.mjs';

const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');

async function shell(folder, line, env) {
  const { code, output } = await launch(folder, ['sh', '-c', line], env).ended;
  expect(code, `${line}\n${output}`).toBe(0);
  return output;
}

// A project made by `nexus init` has no templates, and cannot make another.
describe.runIf(existsSync(path.join(ROOT, 'scripts/template')))('the package', () => {
  it.each(Object.entries(TEMPLATES))('has scripts/template/%s as a copy of %s', (copy, real) => {
    expect(read(`scripts/template/${copy}`) === read(real), `Run: cp ${real} scripts/template/${copy}`).toBe(true);
  });

  it('leads through the tutorial to a branded product', { timeout: 600_000 }, async () => {
    let folder = tempFolder();
    await shell(ROOT, `npm pack --pack-destination "${folder}"`);
    await shell(folder, `tar xzf ${readdirSync(folder)[0]}`);
    let server, tenant, answer;

    for (const [, language, text] of read('docs/tutorial.md').matchAll(/```(\w+)\n([^]*?)```/g)) {
      if (language !== 'sh') writeFiles(folder, { [/modules\/\S+/.exec(text)[0]]: text });
      for (const line of language === 'sh' ? text.trim().split('\n') : []) {
        // The two steps that would download every dependency use those that are here instead.
        if (line.startsWith('npx ')) await shell(folder, line.replace(/^npx \S+ nexus/, 'package/scripts/boot.mjs'));
        else if (line.startsWith('cd '))
          symlinkSync(
            path.join(ROOT, 'node_modules'),
            path.join((folder = keepBaseAlone(path.join(folder, line.slice(3)))), 'node_modules'),
          );
        else if (line === 'npm start') {
          server = await ready(launch(folder, ['npm', 'start'], { NEXUS_DATA_DIR: '', AGENTS: 'on' }));
          onTestFinished(() => server.stop());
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
  });
});
