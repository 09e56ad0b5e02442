import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { deleteRows, describe } from '@/lib/models';
import { HookSystem } from '@/lib/modules/hooks';
import { BY_RULES } from '../services/roster.js';

async function endMemberships(where: { teamId: string } | { userId: string }): Promise<void> {
  const memberships = await db.teamMembership.findMany({ where, select: { id: true } });
  await deleteRows(
    describe('team.membership'),
    memberships.map(({ id }) => id),
  );
}

/** Suspended, it is closed to its keys, jobs and invitations too. Its address is free for another. */
async function close(id: string): Promise<void> {
  await db.team.updateMany({ where: { id }, data: { suspended: true, slug: id } });
  await endMemberships({ teamId: id });
}

/** The row of a large team or account stays until a job has removed what refers to it. */
export function init(): void {
  HookSystem.onChange(async (changes) => {
    for (const { model, before, after } of changes) {
      if (!before || after) continue;
      if (model === 'team.team') await asSystem(BY_RULES, () => close(before.id));
      if (model === 'user.user') await asSystem(BY_RULES, () => endMemberships({ userId: before.id }));
    }
  });
}
