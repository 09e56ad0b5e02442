import { inTeam, teamsOf } from '@/lib/server';
import { unwrap } from '@/lib/api/service-response';
import { HookSystem } from '@/lib/modules/hooks';
import { FoundingService } from '../services/founding-service.js';

export function init(): void {
  HookSystem.addFilter('platform.demo', async (demo) => {
    if (!demo.actor) return demo;
    const [existing] = demo.fresh ? [] : await teamsOf(demo.actor);
    const team = existing ?? {
      ...unwrap(await FoundingService.createTeam(demo.actor, 'Demo')),
      role: 'owner' as const,
    };
    return { ...demo, fresh: !existing, actor: inTeam(demo.actor, team) };
  });
}
