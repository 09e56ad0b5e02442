import { agentStatuses, supervisorStatuses } from '@nexus/agent';
import type { Check } from '@/lib/modules/hook-types';
import { HookSystem } from '@/lib/modules/hooks';

const LONG_WAIT_SECONDS = 600;

async function run(): ReturnType<Check['run']> {
  const [supervisors, types] = [(await supervisorStatuses()).filter(({ alive }) => alive), await agentStatuses([])];
  const looping = supervisors.flatMap(({ children }) =>
    children.flatMap(({ name, crashLoop }) => (crashLoop ? name : [])),
  );
  if (looping.length > 0) throw new Error(`In a crash loop: ${looping.join(', ')}. See \`nexus jobs\`.`);
  const warnings = [
    ...(supervisors.length === 0 ? ['No supervisor is running, so jobs wait.'] : []),
    ...types.flatMap(({ name, dead }) => (dead > 0 ? `${name} has ${dead} dead letters.` : [])),
    ...types.flatMap(({ name, oldestSeconds }) =>
      oldestSeconds > LONG_WAIT_SECONDS
        ? `${name} has a job that has waited ${Math.round(oldestSeconds / 60)} minutes.`
        : [],
    ),
  ];
  return warnings.length > 0 ? { warning: warnings.join(' ') } : `Supervisors: ${supervisors.length}. No job is stuck.`;
}

export function init(): void {
  HookSystem.addFilter('platform.checks', (checks) => [...checks, { name: 'agents', run }]);
}
