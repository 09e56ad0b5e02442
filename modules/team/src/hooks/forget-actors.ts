import { forget } from '@/lib/server';
import { HookSystem } from '@/lib/modules/hooks';

/** A change of rights takes effect on every process with its commit. */
export function init(): void {
  HookSystem.onChange(async (changes) => {
    for (const { model, before, after } of changes) {
      if (model === 'team.membership') for (const row of [before, after]) if (row) await forget(row.userId);
      if ((model === 'team.team' || model === 'team.apiKey') && before) await forget(before.id);
    }
  });
}
