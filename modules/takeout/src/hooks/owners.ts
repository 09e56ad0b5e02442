import { HookSystem } from '@/lib/modules/hooks';
import { expire } from '../services/export-service.js';

/** An archive goes with its team, and with the person that it was made for. */
export function init(): void {
  HookSystem.onChange(async (changes) => {
    for (const { model, before, after } of changes) {
      if (!before || after) continue;
      if (model === 'team.team') await expire({ ownerId: before.id });
      if (model === 'user.user') await expire({ actorId: before.id });
    }
  });
}
