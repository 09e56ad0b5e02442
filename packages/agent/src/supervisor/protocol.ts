import type { AppOptions } from '@/lib/server/app';

export const BEAT_MS = 1000;

/** What one child process does. */
export type Duty = { name: string } & ({ kind: 'jobs'; types: string[] } | { kind: 'agent' });

/** The first message to a child. It holds the database's password, which arguments would show to every user. */
export interface Assignment {
  root: string;
  app: AppOptions;
  duty: Duty;
  parentPid: number;
  graceMs: number;
}

export interface Activity {
  /** Jobs, or ticks. */
  running: number;
  /** Of a persistent agent. */
  mode?: 'active' | 'standby' | 'paused';
  lastTickAt?: string;
  lastError?: { at: string; message: string };
}

export type FromChild =
  { type: 'beat'; activity: Activity } | { type: 'retiring' } | { type: 'crashing'; reason: string };

export type ChildReport = Duty &
  Activity & {
    state: 'starting' | 'running' | 'restarting' | 'stopping';
    pid: number | null;
    beatAt: string | null;
    restarts: number;
    crashLoop: boolean;
    lastExit: { at: string; reason: string } | null;
  };

export interface SupervisorReport {
  host: string;
  pid: number;
  startedAt: string;
  children: ChildReport[];
}
