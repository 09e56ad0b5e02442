import { unwrap } from '@/lib/api/service-response';
import { runAs } from '@/lib/core/context';
import { HookSystem } from '@/lib/modules/hooks';
import { addDays } from '../domain/days.js';
import { WORKDAYS } from '../domain/presets.js';
import { LabelService } from '../services/label-service.js';
import { ProjectService } from '../services/project-service.js';
import { SectionService } from '../services/section-service.js';
import { TaskService } from '../services/task-service.js';
import { todayOf } from '../services/zone-service.js';

async function addSamples(userId: string | null, today: string): Promise<void> {
  const inDays = (days: number): string => addDays(today, days);
  const site = unwrap(await ProjectService.create({ name: 'Website', color: 'blue', dueDate: inDays(21) })).id;
  const office = unwrap(await ProjectService.create({ name: 'Office', color: 'orange' })).id;
  const sections = unwrap(
    await SectionService.createMany(['Next', 'Doing', 'Review'].map((name) => ({ name, projectId: site }))),
  );
  const labelIds = [unwrap(await LabelService.create({ name: 'writing' })).id];
  const under = (at: number): object => ({ projectId: site, sectionId: sections[at]?.id });
  const [pricing] = unwrap(
    await TaskService.createMany([
      { ...under(1), title: 'Rewrite the pricing page', priority: 1, dueDate: today, assigneeId: userId, labelIds },
      { ...under(0), title: 'Draft the launch post', priority: 2, dueDate: inDays(4), labelIds },
      { ...under(0), title: 'Redirect the old addresses' },
      { ...under(2), title: 'Check the forms on a phone', dueDate: inDays(-1), priority: 3 },
      { projectId: office, title: 'Pay the rent', dueDate: today, rrule: 'FREQ=MONTHLY;BYMONTHDAY=1', priority: 1 },
      { projectId: office, title: 'Answer support mail', dueDate: today, rrule: WORKDAYS },
      {
        projectId: office,
        title: 'Water the plants',
        dueDate: today,
        rrule: 'FREQ=DAILY;INTERVAL=3',
        repeatsFromCompletion: true,
      },
      { title: 'Add a task such as “Call the bank tomorrow #Office !2”' },
      { title: 'Turn off your connection, and carry on' },
    ]),
  );
  unwrap(
    await TaskService.createMany(
      ['Compare the three plans', 'Ask for a proofread'].map((title) => ({ title, parentId: pricing?.id })),
    ),
  );
}

export function init(): void {
  HookSystem.addFilter('platform.demo', async ({ actor, fresh }) => {
    if (fresh && actor?.teamId) await runAs(actor, async () => addSamples(actor.userId, await todayOf(actor)));
  });
}
