import { HookSystem } from '@/lib/modules/hooks';
import { announce, flush } from './announce.js';
import { listen } from './services/watching-service.js';

export function init(): void {
  HookSystem.onChange(announce);
  HookSystem.on('platform.draining', listen());
  HookSystem.on('platform.stopped', flush);
}
