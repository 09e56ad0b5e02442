import { forget } from '@/lib/server';
import { HookSystem } from '@/lib/modules/hooks';

/** A change of rights takes effect on every process with its commit. */
export function init(): void {
  HookSystem.onChange(async (changes) => {
    for (const { model, before } of changes) {
      if (model === 'user.user' && before) await forget(before.id);
      if (model === 'user.token' && before) await forget(before.userId);
    }
  });
}
