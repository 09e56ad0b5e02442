import { notify } from '@modules/notifications';
import { db } from '@/lib/core/db';
import { translator } from '@/lib/i18n';
import { HookSystem } from '@/lib/modules/hooks';
import { onOwnProduct } from '../services/reminder-service.js';

const t = translator('tasks');

export function init(): void {
  // By batch, so that an import tells each person once, not once for each task.
  HookSystem.onChange(async (changes, { actor }) => {
    const given = changes.flatMap(({ model, before, after }) =>
      model === 'tasks.task' &&
      after?.assigneeId &&
      after.assigneeId !== before?.assigneeId &&
      after.assigneeId !== actor?.userId
        ? after
        : [],
    );
    for (const [userId, [task, ...more]] of Map.groupBy(given, ({ assigneeId }) => assigneeId)) {
      const team = task && (await db.team.findFirst({ where: { id: task.teamId } }));
      if (!userId || !task || !team) continue;
      const name = actor?.name ?? '';
      const title =
        more.length > 0
          ? t('{{name}} assigned you {{count}} tasks', { name, count: more.length + 1 })
          : t('{{name}} assigned you a task', { name });
      await onOwnProduct(() =>
        notify(userId, { title, text: task.title, path: `/t/${team.slug}/anytime?task=${task.id}` }),
      );
    }
  });
}
