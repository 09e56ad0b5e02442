import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/surfaces';
import { t } from './words.js';

const [GOOD, BUSY, WARY, BAD, IDLE] = ['bg-emerald-500', 'bg-brand', 'bg-amber-500', 'bg-danger', 'bg-muted'];

const STATES = {
  pending: ['Pending', IDLE],
  running: ['Running', BUSY],
  completed: ['Completed', GOOD],
  failed: ['Failed', BAD],
  cancelled: ['Cancelled', IDLE],
  released: ['Handed back', IDLE],
  lost: ['Lost with its worker', WARY],
  active: ['Active', GOOD],
  paused: ['Paused', WARY],
  standby: ['On standby', IDLE],
  unserved: ['No worker', BAD],
  removed: ['No processor', BAD],
  starting: ['Starting', BUSY],
  restarting: ['Restarting', WARY],
  stopping: ['Stopping', IDLE],
  looping: ['Crash loop', BAD],
  silent: ['Silent', BAD],
} as const;

export type StateName = keyof typeof STATES;

export const stateName = (state: StateName): string => t(STATES[state][0]);

export function State({ is }: { is: StateName }): ReactNode {
  return (
    <Badge data-testid="state">
      <span className={`size-1.5 rounded-full ${STATES[is][1]}`} />
      {stateName(is)}
    </Badge>
  );
}
