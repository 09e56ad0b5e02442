import type { TasksModuleTypes } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { hashOf, newToken, ownerOfToken, recallActor, teamsOf, type Product } from '@/lib/server';
import { transact, unwrap } from '@/lib/api/service-response';
import { asSystem, currentOperation, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { teamHref } from '@/lib/pages/page-context';
import { writeCalendar, type Listed } from '../domain/write-calendar.js';
import { FeedService } from './feed-service.js';
import { allRows, marksOf } from './task-queries.js';
import { todayOf } from './zone-service.js';

export type IssuedFeed = TasksModuleTypes.Feed & { url: string };

const PREFIX = 'nxc_';
const MAX_FEEDS = 20;

/** With the least role, and only while they are in the team. */
export function memberOf(teamId: string, userId: string): Promise<ApiActor | null> {
  return recallActor({ type: 'user', id: userId, name: '', userId, teamId, role: 'viewer', operator: false });
}

/** The team's open tasks that have a due date, and whose parent and project are open too. */
export async function datedTasks(where: object = {}): Promise<TasksModuleTypes.Task[]> {
  const closed = { completedAt: { not: null } };
  const hidden = await db.task.findMany({
    where: { completedAt: null, OR: [{ project: closed }, { parent: { OR: [closed, { project: closed }] } }] },
    select: { id: true },
  });
  const ids = new Set(hidden.map(({ id }) => id));
  return (await allRows('tasks.task', { completedAt: null, dueDate: { isNull: false }, ...where })).filter(
    ({ id }) => !ids.has(id),
  );
}

async function listedFor({ userId }: ApiActor, onlyMine: boolean, site: string): Promise<Listed[]> {
  const tasks = (await datedTasks()).filter(
    ({ assigneeId, creatorId }) => !onlyMine || (assigneeId ?? creatorId) === userId,
  );
  const projects = onlyMine ? [] : await allRows('tasks.project', { completedAt: null, dueDate: { isNull: false } });
  const repeating = (rows: { id: string; rrule: string | null }[]): string[] =>
    rows.flatMap(({ id, rrule }) => (rrule ? id : []));
  const marks = new Map([
    ...(await marksOf('task', repeating(tasks))),
    ...(await marksOf('project', repeating(projects))),
  ]);
  return [
    ...tasks.map((series) => ({ series, title: series.title, url: `${site}/anytime?task=${series.id}` })),
    ...projects.map((series) => ({ series, title: series.name, url: `${site}/projects/${series.id}` })),
  ].map((listed) => ({ ...listed, marks: marks.get(listed.series.id) ?? [] }));
}

export class CalendarService {
  public static async issue(actor: ApiActor, onlyMine: boolean): Promise<ServiceResponse<IssuedFeed>> {
    return transact(actor, async () => {
      if (!actor.userId) throw new ApiError('forbidden', 'Only a person can have a calendar link.');
      if ((await db.tasksFeed.count()) >= MAX_FEEDS)
        throw new ApiError('conflict', `You can have at most ${MAX_FEEDS} links.`);
      const token = newToken(PREFIX, actor.teamId ?? '');
      const feed = unwrap(await FeedService.create({ memberId: actor.userId, onlyMine, hash: hashOf(token) }));
      // In the query, which is never logged.
      return { ...feed, url: `${currentOperation().product?.url}/api/tasks/calendar.ics?token=${token}` };
    });
  }

  /** What the link's owner can see today. */
  public static async read(token: string): Promise<string> {
    const teamId = ownerOfToken(PREFIX, token);
    const feed = teamId
      ? await asSystem('the link stands in for its owner', () =>
          db.tasksFeed.findFirst({ where: { teamId, hash: hashOf(token) } }),
        )
      : null;
    const actor = feed && (await memberOf(feed.teamId, feed.memberId));
    const team = (await teamsOf(actor)).find(({ id }) => id === teamId);
    if (!feed || !actor || !team) throw new ApiError('not_found', 'This calendar link is wrong, or was revoked.');
    const { url } = currentOperation().product as Product;
    return runAs(actor, async () =>
      writeCalendar(team.name, await listedFor(actor, feed.onlyMine, url + teamHref(team)), await todayOf(actor)),
    );
  }
}
