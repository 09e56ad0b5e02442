import { notify } from '@modules/notifications';
import { platform, teamsOf, transaction } from '@/lib/server';
import { clock } from '@/lib/core/clock';
import { asSystem, currentOperation, runAs, withScope } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { translator } from '@/lib/i18n';
import { wallTime } from '@/lib/i18n/format';
import { teamHref } from '@/lib/pages/page-context';
import { occurrencesOf } from '../domain/series.js';
import { datedTasks, memberOf } from './calendar-service.js';
import { marksOf } from './task-queries.js';
import { ensureHome, homeZoneOf } from './zone-service.js';

const t = translator('tasks');
const FROM_HOUR = 8;

/** Links must lead to a product that has tasks, whichever one the work began on. */
export function onOwnProduct<T>(work: () => Promise<T>): Promise<T> {
  const operation = currentOperation();
  const product = [operation.product, ...platform().products].find((one) => one?.modules.has('tasks')) ?? null;
  return withScope({ operation: { ...operation, product } }, work);
}

async function titlesDue(userId: string, today: string): Promise<string[]> {
  const tasks = [
    ...(await datedTasks({ assigneeId: userId })),
    ...(await datedTasks({ assigneeId: null, creatorId: userId })),
  ];
  const marks = await marksOf(
    'task',
    tasks.flatMap(({ id, rrule }) => (rrule ? id : [])),
  );
  return tasks
    .filter((task) => occurrencesOf(task, marks.get(task.id) ?? [], today, today).some(({ completed }) => !completed))
    .sort((a, b) => a.priority - b.priority)
    .map(({ title }) => title);
}

async function remind(userId: string, teamIds: string[]): Promise<number> {
  const members = (await Promise.all(teamIds.map((teamId) => memberOf(teamId, userId)))).filter(
    (actor) => actor !== null,
  );
  const [person] = members;
  if (!person) return 0;
  const wall = wallTime(clock.now().toISOString(), await runAs(person, () => homeZoneOf(person)));
  const today = wall.slice(0, 10);
  if (Number(wall.slice(11, 13)) < FROM_HOUR) return 0;

  // The day is claimed in the same transaction, so nobody is reminded twice.
  const claimed = await runAs(person, async () => {
    await ensureHome(userId);
    const where = { userId, OR: [{ remindedOn: null }, { remindedOn: { lt: new Date(today) } }] };
    return db.tasksHome.updateMany({ where, data: { remindedOn: new Date(today) } });
  });
  let sent = 0;
  for (const actor of claimed.count > 0 ? members : []) {
    const titles = await runAs(actor, () => titlesDue(userId, today));
    const team = (await teamsOf(actor)).find(({ id }) => id === actor.teamId);
    if (!team || titles.length === 0) continue;
    const title =
      titles.length === 1
        ? t('Due today: {{title}}', { title: titles.join() })
        : t('{{count}} tasks are due today', { count: titles.length });
    await notify(userId, {
      title,
      text: titles.length > 1 ? titles.slice(0, 5).join(' · ') : team.name,
      path: teamHref(team, '/today') as `/${string}`,
    });
    sent++;
  }
  return sent;
}

export class ReminderService {
  /** Once a day for each person, in their morning. A task with no assignee is its creator's. */
  public static async sendDue(): Promise<{ sent: number }> {
    const now = clock.now();
    const candidates = await asSystem(
      'it looks for whom to remind, in every team',
      () => db.$queryRaw<{ userId: string; teamIds: string[] }[]>`
        SELECT coalesce("assigneeId", "creatorId") AS "userId", array_agg(DISTINCT "teamId"::text) AS "teamIds" FROM "Task"
        WHERE "completedAt" IS NULL AND coalesce("assigneeId", "creatorId") IS NOT NULL
          AND (rrule IS NOT NULL OR "dueDate" BETWEEN ${now}::timestamptz::date - 1 AND ${now}::timestamptz::date + 1)
        GROUP BY 1`,
    );
    let sent = 0;
    for (const { userId, teamIds } of candidates)
      sent += await onOwnProduct(() => transaction(() => remind(userId, teamIds)));
    return { sent };
  }
}
