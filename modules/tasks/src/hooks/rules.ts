import { outranksOrEquals, type ApiActor } from '@/lib/api/actor';
import { unwrap } from '@/lib/api/service-response';
import { db } from '@/lib/core/db';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { HookSystem } from '@/lib/modules/hooks';
import { isPosition } from '../domain/order.js';
import { BadRule, parseRule, tidyRule } from '../domain/rule.js';
import { TaskService } from '../services/task-service.js';
import { todayOf } from '../services/zone-service.js';

type Scheduled = { rrule?: string | null; dueDate?: string | null };

function checkPosition({ position }: { position?: string | null }): void {
  if (typeof position === 'string' && !isPosition(position))
    throw invalidFields({ position: 'Must be a key of fractional indexing, such as a0V.' });
}

/** A rule is stored tidied, and always has a day to start from. */
async function withRule<T extends Scheduled>(data: T, actor: ApiActor | null, before: Scheduled = {}): Promise<T> {
  const rrule = typeof data.rrule === 'string' ? tidyRule(data.rrule) || null : data.rrule;
  try {
    if (rrule) parseRule(rrule);
  } catch (error) {
    throw error instanceof BadRule ? invalidFields({ rrule: error.message }) : error;
  }
  if (data.dueDate === null && rrule === undefined && before.rrule)
    throw invalidFields({ dueDate: 'It repeats, so it needs a due date.' });
  const undated = rrule && !(data.dueDate === undefined ? before.dueDate : data.dueDate);
  return { ...data, rrule, ...(undated && { dueDate: await todayOf(actor) }) };
}

/** Subtasks go one level deep, so there can be no cycle. The lock keeps two changes at once from making one. */
async function checkParent(parentId: string | null | undefined, id: string | null | undefined): Promise<void> {
  if (!parentId) return;
  const [parent] = await db.$queryRaw<
    { parentId: string | null }[]
  >`SELECT "parentId" FROM "Task" WHERE id = ${parentId}::uuid FOR SHARE`;
  if (parentId === id || parent?.parentId || (id && (await db.task.count({ where: { parentId: id } })) > 0))
    throw invalidFields({ parentId: 'A subtask cannot have subtasks of its own.' });
}

export function init(): void {
  for (const model of ['tasks.task', 'tasks.project', 'tasks.section'] as const) {
    HookSystem.addFilter(`${model}.beforeCreate`, checkPosition);
    HookSystem.addFilter(`${model}.beforeUpdate`, checkPosition);
  }
  HookSystem.addFilter('tasks.project.beforeCreate', (data, { actor }) => withRule(data, actor));
  HookSystem.addFilter('tasks.project.beforeUpdate', (data, { actor, before }) => withRule(data, actor, before));
  HookSystem.addFilter('tasks.task.beforeCreate', async (data, { actor }) => {
    await checkParent(data.parentId, data.id);
    return withRule({ creatorId: actor?.userId, ...data }, actor);
  });
  HookSystem.addFilter('tasks.task.beforeUpdate', async (data, { actor, before }) => {
    await checkParent(data.parentId, before.id);
    return withRule(data, actor, before);
  });
  // Or deleting the old project would take them along.
  HookSystem.onChange(async (changes) => {
    for (const { model, before, after } of changes) {
      if (model !== 'tasks.task' || !before || !after || before.projectId === after.projectId || after.parentId)
        continue;
      for (const { id } of await db.task.findMany({
        where: { parentId: after.id, projectId: { not: null } },
        select: { id: true },
      }))
        unwrap(await TaskService.update(id, { projectId: after.projectId }));
    }
  });

  HookSystem.addFilter('tasks.comment.beforeCreate', (data, { actor }) => ({ authorId: actor?.userId, ...data }));
  HookSystem.addFilter('tasks.comment.beforeUpdate', ({ text, taskId }, { actor, before }) => {
    if ((text ?? taskId) && before.authorId !== actor?.userId)
      throw new ApiError('forbidden', 'Only its author can change a comment.');
  });
  // Here, and not in `beforeDelete`, which could not tell that the comment only goes with its task.
  HookSystem.onChange(async (changes, { actor }) => {
    for (const { model, before, after } of changes) {
      if (model !== 'tasks.comment' || !before || after || before.authorId === actor?.userId) continue;
      if (
        !outranksOrEquals(actor?.role ?? 'admin', 'admin') &&
        (await db.task.count({ where: { id: before.taskId } })) > 0
      )
        throw new ApiError('forbidden', 'Only its author or an admin can delete a comment.');
    }
  });
}
