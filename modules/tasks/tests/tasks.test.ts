import { describe, expect, it, onTestFinished } from 'vitest';
import { useApp } from '@tests/kit';
import { clock } from '@/lib/core/clock';
import { currentOf } from '../src/domain/series.js';
import { ReminderService } from '../src/services/reminder-service.js';
import { onTeamSeed, TASKS } from './teamseed.js';

const app = useApp();
const at = (time: string) => onTestFinished(clock.use(() => new Date(time)));

async function series(values, timeZone = 'UTC', path = TASKS) {
  const client = await onTeamSeed(app);
  await client.patch('/api/user/account', { timeZone });
  const row = (await client.post(path, { [path === TASKS ? 'title' : 'name']: 'A', ...values })).body.data;
  const own = `${path}/${row.id}`;
  return {
    client,
    row,
    own,
    act: (verb, body?) => client.post(`${own}/${verb}`, body),
    /** A completed day has a tick. */
    days: async (from, to) =>
      (await client.get(`${own}/occurrences?from=${from}&to=${to}`)).body.data
        .map(({ date, completed }) => date.slice(5) + (completed ? '✓' : ''))
        .join(' '),
    /** What a list shows on that day. */
    current: async (today) =>
      currentOf((await client.get(own)).body.data, (await client.get('/api/tasks/occurrences')).body.data, today)?.date,
  };
}

it('needs only a title, is completed once, and is TeamSeed’s alone', async () => {
  const { client, row, act } = await series({ projectId: ' ' });
  expect(row).toMatchObject({ projectId: null, priority: 4, creatorId: client.user.id, completedAt: null });
  const { completedAt } = (await act('complete')).body.data;
  expect([typeof completedAt, (await act('complete')).body.data.completedAt]).toEqual(['string', completedAt]);
  expect((await act('reopen')).body.data.completedAt).toBeNull();
  expect((await (await onTeamSeed(app, 'viewer', client.team)).post(`${TASKS}/${row.id}/complete`)).status).toBe(403);
  expect((await (await onTeamSeed(app)).post(`${TASKS}/${row.id}/complete`)).status).toBe(404);
  expect((await client.with({ host: 'localhost' }).get(TASKS)).status).toBe(404);
});

describe('completing a series', () => {
  it.each([
    ['forward, late', '2026-09-27T10:30:00Z', '09-26 09-27✓ 09-28'],
    ['forward, early', '2026-09-26T12:30:00Z', '09-26 09-27✓ 09-28'],
    ['back, late', '2026-04-05T11:30:00Z', '04-04 04-05✓ 04-06'],
    ['back, early', '2026-04-04T11:30:00Z', '04-04 04-05✓ 04-06'],
  ])('on the day that Auckland’s clocks go %s, brings it back the next day', async (_, now, expected) => {
    const [before, today, next] = expected
      .replace('✓', '')
      .split(' ')
      .map((day) => `2026-${day}`);
    for (const repeatsFromCompletion of [false, true]) {
      const { act, days, current } = await series(
        { dueDate: repeatsFromCompletion ? today : before, rrule: 'FREQ=DAILY', repeatsFromCompletion },
        'Pacific/Auckland',
      );
      const restore = clock.use(() => new Date(now));
      await act('complete').finally(restore);
      expect([await days(today, next), await current(today), await current(next)]).toEqual([
        expected.slice(6),
        next,
        next,
      ]);
    }
  });

  it.each([
    [{ rrule: 'FREQ=MONTHLY;BYMONTHDAY=-1' }, '2026-02-28'],
    [{ rrule: 'FREQ=MONTHLY' }, '2026-03-31'],
    [{ rrule: 'FREQ=MONTHLY;BYMONTHDAY=-1', repeatsFromCompletion: true }, '2026-02-28'],
    [{ rrule: 'FREQ=MONTHLY', repeatsFromCompletion: true }, '2026-02-28'],
  ])('early moves a month-end task on: %j', async (values, next) => {
    at('2026-01-30T12:00:00Z');
    const { act, days, current } = await series({ dueDate: '2026-01-31', ...values });
    await act('complete');
    expect([await days('2026-01-01', '2026-01-31'), await current('2026-01-30')]).toEqual(['01-31✓', next]);
  });

  it('takes the next from today on, while a list shows the one that was missed', async () => {
    at('2026-01-14T12:00:00Z');
    const { act, days, current } = await series({ dueDate: '2026-01-05', rrule: 'rrule:freq=weekly' });
    expect(await current('2026-01-14')).toBe('2026-01-12');
    await act('complete', { date: '2026-01-12' });
    expect(await current('2026-01-14')).toBe('2026-01-19');
    await act('complete');
    await act('complete');
    expect(await days('2026-01-01', '2026-02-02')).toBe('01-05 01-12✓ 01-19✓ 01-26✓ 02-02');
    expect((await act('complete', { date: '2026-01-13' })).body.error.fields).toHaveProperty('date');
  });

  it('counts from the day that it was done, if it is asked to', async () => {
    at('2026-01-10T12:00:00Z');
    const { act, days } = await series({
      dueDate: '2026-01-01',
      rrule: 'FREQ=DAILY;INTERVAL=3;COUNT=3',
      repeatsFromCompletion: true,
    });
    await act('complete', { on: '2026-01-08' });
    expect(await days('2026-01-01', '2026-12-31')).toBe('01-01✓ 01-11 01-14');
  });

  it.each([false, true])(
    'by two people at once makes one completion (from completion: %s)',
    async (repeatsFromCompletion) => {
      at('2026-01-05T12:00:00Z');
      const { client, own, days } = await series({ dueDate: '2026-01-05', rrule: 'FREQ=DAILY', repeatsFromCompletion });
      const both = [client, await onTeamSeed(app, 'member', client.team)];
      const replies = await Promise.all(both.map((who) => who.post(`${own}/complete`, { date: '2026-01-05' })));
      expect([replies.map(({ status }) => status), await days('2026-01-05', '2026-01-07')]).toEqual([
        [200, 200],
        '01-05✓ 01-06 01-07',
      ]);
    },
  );

  it('ends it with its last occurrence, or when asked', async () => {
    at('2026-01-05T12:00:00Z');
    const { act, days } = await series({ dueDate: '2026-01-05', rrule: 'FREQ=DAILY;COUNT=2' });
    expect((await act('complete')).body.data.completedAt).toBeNull();
    expect((await act('complete')).body.data.completedAt).not.toBeNull();
    expect((await act('reopen', { date: '2026-01-06' })).body.data.completedAt).toBeNull();
    await act('complete-series');
    expect(await days('2026-01-01', '2026-12-31')).toBe('01-05✓');
  });
});

it.each([TASKS, '/api/tasks/projects'])('skips and moves one occurrence: %s', async (path) => {
  at('2026-01-05T12:00:00Z');
  const { act, days, current } = await series({ dueDate: '2026-01-05', rrule: 'FREQ=WEEKLY' }, 'UTC', path);
  await act('skip');
  await act('move', { date: '2026-01-12', to: '2026-01-21' });
  expect([await days('2026-01-01', '2026-01-26'), await current('2026-01-13'), await current('2026-01-22')]).toEqual([
    '01-19 01-21 01-26',
    '2026-01-19',
    '2026-01-21',
  ]);
  expect((await act('move', { date: '2026-01-12', from: '2026-01-12', to: '2026-01-13' })).status).toBe(409);
  await act('complete', { date: '2026-01-21' });
  await act('reopen', { date: '2026-01-05' });
  expect(await days('2026-01-01', '2026-01-21')).toBe('01-05 01-19 01-21✓');
});

it('answers for a rule that never matches, and for a huge range', async () => {
  const never = await series({ dueDate: '2026-01-01', rrule: 'FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30' });
  expect([await never.days('0001-01-01', '9999-12-31'), (await never.act('complete')).status]).toEqual(['', 409]);
  const { client, own, days } = await series({ dueDate: '2026-01-01', rrule: 'FREQ=DAILY' });
  expect(await days('9999-12-30', '9999-12-31')).toBe('12-30 12-31');
  expect((await client.get(`${own}/occurrences?from=0001-01-01&to=9999-12-31`)).body.error.message).toContain(
    'more than 10000',
  );
  expect((await client.get(`${own}/occurrences?from=2026-01-01&to=2026-01-01`)).body.data).toEqual([
    { date: '2026-01-01', completed: false },
  ]);
  expect((await client.get(`${own}/occurrences?from=2026-02-01&to=2026-01-01`)).status).toBe(400);
});

it('starts an undated rule today, and refuses a bad one', async () => {
  at('2026-01-05T12:00:00Z');
  const { client, row, own } = await series({ rrule: 'FREQ=DAILY' }, 'Pacific/Auckland');
  expect(row.dueDate).toBe('2026-01-06');
  for (const values of [{ rrule: 'FREQ=HOURLY' }, { dueDate: null }, { position: 'a00' }])
    expect(Object.keys((await client.patch(own, values)).body.error.fields)).toEqual(Object.keys(values));
});

it('keeps subtasks one level deep, and with their parent', async () => {
  const client = await onTeamSeed(app, 'admin');
  const make = async (path, values) => (await client.post(path, values)).body.data.id;
  const projectId = await make('/api/tasks/projects', { name: 'Old' });
  const parentId = await make(TASKS, { title: 'Parent', projectId });
  const [child, other] = [
    await make(TASKS, { title: 'Child', parentId, projectId }),
    await make(TASKS, { title: 'Other' }),
  ];
  for (const [id, parent] of [
    [other, child],
    [parentId, other],
    [other, other],
  ])
    expect((await client.patch(`${TASKS}/${id}`, { parentId: parent })).body.error.fields).toHaveProperty('parentId');
  await client.patch(`${TASKS}/${parentId}`, { projectId: null });
  await client.delete(`/api/tasks/projects/${projectId}`);
  expect((await client.get(TASKS)).body.data).toHaveLength(3);
});

it('leaves a comment to its author, until its task goes', async () => {
  const { client, row, own } = await series({});
  const mate = await onTeamSeed(app, 'member', client.team);
  const comment = `/api/tasks/comments/${(await client.post('/api/tasks/comments', { taskId: row.id, text: 'Mine' })).body.data.id}`;
  const replies = [
    await mate.patch(comment, { text: 'Forged' }),
    await mate.delete(comment),
    await client.patch(comment, { text: 'Better' }),
    await mate.delete(own),
  ];
  expect(replies.map(({ status }) => status)).toEqual([403, 403, 200, 200]);
});

it('tells an assignee, and reminds them once, in their own morning', async () => {
  const boss = await onTeamSeed(app);
  const worker = await onTeamSeed(app, 'member', boss.team);
  await worker.send('PUT', '/api/tasks/home-zone', { timeZone: 'Pacific/Auckland' });
  await boss.post(TASKS, {
    title: 'Report',
    dueDate: '2020-06-02',
    rrule: 'FREQ=WEEKLY;COUNT=2',
    assigneeId: worker.user.id,
  });
  const inbox = async () => (await worker.get('/api/notifications/notifications?orderBy=id')).body.data;
  const sizes = [];
  for (const time of ['06-01T19:00', '06-01T20:00', '06-01T21:00', '06-02T21:00', '06-08T21:00']) {
    const restore = clock.use(() => new Date(`2020-${time}Z`));
    await ReminderService.sendDue().finally(restore);
    sizes.push((await inbox()).length);
  }
  expect(sizes).toEqual([1, 2, 2, 2, 3]);
  expect((await inbox()).slice(0, 2)).toMatchObject([
    { title: `${boss.user.name} assigned you a task`, text: 'Report' },
    { title: 'Due today: Report', url: expect.stringMatching(/teamseed\.localhost.*\/today$/) },
  ]);
});
