import ICAL from 'ical.js';
import { describe, expect, it } from 'vitest';
import { useApp } from '@tests/kit';
import { onTeamSeed, TASKS } from './teamseed.js';

const app = useApp();
const send = (client, file) => client.with({ 'content-type': 'text/calendar' }).post('/api/tasks/import', file);
const all = async (client) => (await client.get(`${TASKS}?orderBy=id`)).body.data;
const calendar = (...lines) => ['BEGIN:VCALENDAR', 'VERSION:2.0', ...lines, 'END:VCALENDAR', ''].join('\r\n');
const todo = (...lines) => calendar('BEGIN:VTODO', 'SUMMARY:Odd one', ...lines, 'END:VTODO');
const days = async (client, { id }) =>
  (await client.get(`${TASKS}/${id}/occurrences?from=2027-01-01&to=2027-12-31`)).body.data.map(({ date }) =>
    date.slice(5),
  );

async function linkOf(client, onlyMine = false) {
  const { id, url } = (await client.post('/api/tasks/feeds', { onlyMine })).body.data;
  const { host, pathname, search } = new URL(url);
  return { id, read: () => app.client.with({ host }).get(pathname + search) };
}

describe('a feed', () => {
  it('gives a calendar the days that we show, and text as text', async () => {
    const client = await onTeamSeed(app);
    const title = `Ünï; a, b\\c\r\nEND:VEVENT ${'😀'.repeat(40)}`;
    const task = (
      await client.post(TASKS, { title, dueDate: '2027-01-01', rrule: 'FREQ=WEEKLY;BYDAY=MO;UNTIL=20270201T000000Z' })
    ).body.data;
    await client.post(`${TASKS}/${task.id}/skip`, { date: '2027-01-11' });
    await client.post(`${TASKS}/${task.id}/move`, { date: '2027-01-18', to: '2027-01-20' });
    await client.post(TASKS, { title: 'Undated' });
    const { text, headers } = await (await linkOf(client)).read();
    const events = ICAL.Component.fromString(text)
      .getAllSubcomponents('vevent')
      .map((one) => new ICAL.Event(one, { exceptions: [] }));
    const shown = events.flatMap((event) => {
      const [iterator, found] = [event.iterator(), []];
      for (let next; (next = iterator.next());) found.push(next.toString().slice(5));
      return found;
    });
    expect([shown.sort(), await days(client, task)]).toEqual([1, 2].map(() => ['01-04', '01-20', '01-25']));
    expect([events[0].summary, headers['content-type']]).toEqual([
      title.replace('\r', ''),
      'text/calendar; charset=utf-8',
    ]);
  });

  it('is its owner’s, and ends when it is revoked or they leave', async () => {
    const owner = await onTeamSeed(app, 'owner');
    const viewer = await onTeamSeed(app, 'viewer', owner.team);
    await owner.post(TASKS, { title: 'Not mine', dueDate: '2027-01-01' });
    const [mine, whole] = [await linkOf(viewer, true), await linkOf(viewer)];
    expect([(await mine.read()).text.includes('Not mine'), (await whole.read()).text.includes('Not mine')]).toEqual([
      false,
      true,
    ]);
    expect((await owner.get('/api/tasks/feeds')).body.data).toEqual([]);
    await viewer.delete(`/api/tasks/feeds/${mine.id}`);
    expect([(await mine.read()).status, (await whole.read()).status]).toEqual([404, 200]);
    await owner.delete(`/api/team/members/${viewer.user.id}`);
    expect((await whole.read()).status).toBe(404);
  });
});

describe('an import', () => {
  const clean = calendar(
    ...'BEGIN:VTODO|UID:1|SUMMARY:Café\\, then tea|DESCRIPTION:Two\\nlines|DTSTART;VALUE=DATE:20270101|DUE;VALUE=DATE:20270131|PRIORITY:1|CATEGORIES:Food,Home|END:VTODO'.split(
      '|',
    ),
    ...'BEGIN:VTODO|UID:2|SUMMARY:Done|STATUS:COMPLETED|COMPLETED:20260101T100000Z|END:VTODO'.split('|'),
  );
  const bytes = Buffer.from(clean);
  const inside = bytes.indexOf('é') + 1;

  it.each(
    Object.entries({
      clean,
      'a BOM and LF': `\uFEFF\n${clean.replaceAll('\r', '')}`,
      'UTF-16': Buffer.from(`\uFEFF${clean}`, 'utf16le'),
      'Windows-1252': Buffer.from(clean, 'latin1'),
      'a fold inside a character': Buffer.concat([
        bytes.subarray(0, inside),
        Buffer.from('\r\n '),
        bytes.subarray(inside),
      ]),
      'dates that are not marked': clean.replaceAll(';VALUE=DATE', ''),
      'lower-case names': clean.replace(/^[A-Z]+(?=[:;])|:V[A-Z]+|:COMPLETED/gm, (name) => name.toLowerCase()),
      'blank lines': clean.replaceAll('\r\n', '\r\n\r\n'),
    }),
  )('reads %s, once', async (_, file) => {
    const client = await onTeamSeed(app);
    expect((await send(client, file)).body).toMatchObject({ data: { created: 2, skipped: 0 } });
    expect(await all(client)).toMatchObject([
      {
        title: 'Café, then tea',
        notes: 'Two\nlines',
        startDate: '2027-01-01',
        dueDate: '2027-01-31',
        priority: 1,
        labelIds: { length: 2 },
      },
      { title: 'Done', completedAt: '2026-01-01T10:00:00.000Z' },
    ]);
    expect((await send(client, clean)).body.data).toEqual({ created: 0, skipped: 2 });
  });

  it('keeps a timed series on its own days, with its exceptions', async () => {
    const client = await onTeamSeed(app);
    await client.patch('/api/user/account', { timeZone: 'Pacific/Auckland' });
    const zoned = (name, day) => `${name};TZID=America/Los_Angeles:202701${day}T200000`;
    const event = (...lines) => ['BEGIN:VEVENT', 'SUMMARY:Call', ...lines, 'END:VEVENT'];
    await send(
      client,
      calendar(
        ...event('UID:a', zoned('DTSTART', '04'), 'RRULE:FREQ=WEEKLY;UNTIL=20270126T040000Z', zoned('EXDATE', '11')),
        ...event('UID:a', zoned('RECURRENCE-ID', '18'), zoned('DTSTART', '19')),
        ...event('UID:b', 'DTSTART:20270104T200000Z'),
        ...event('UID:c', 'DTSTART:20270104T200000Z', 'STATUS:CANCELLED'),
      ),
    );
    expect(await Promise.all((await all(client)).map((task) => days(client, task)))).toEqual([
      ['01-04', '01-19', '01-25'],
      ['01-05'],
    ]);
  });

  it.each([
    ['name,email', 'no BEGIN:VCALENDAR'],
    [clean.slice(0, 120), 'cut off'],
    [todo('no colon here'), 'cannot be read'],
    [todo('DUE;VALUE=DATE:20270230'), 'Odd one”: dueDate: Must be a real day'],
    [todo('DUE:20271345T250000Z'), 'is no time'],
    [todo('DTSTART:20270101T100000', 'RRULE:FREQ=HOURLY'), 'Odd one”: A task repeats by whole days'],
    [todo('DTSTART:20270101T100000', 'RDATE:20270105T100000'), 'RDATE'],
  ])('names the cause, and writes nothing: %#', async (file, cause) => {
    const client = await onTeamSeed(app);
    const { status, body } = await send(client, file);
    expect([status, body.error.message, await all(client)]).toEqual([400, expect.stringContaining(cause), []]);
  });
});
