import { EventEmitter } from 'node:events';

export interface Measured {
  /** An HTTP request has ended. `ms` is until its answer began. The status is 499 if the caller left before that. */
  request: [{ method: string; route: string; status: number; ms: number; teamId: string | null }];
  /** A connection has come back to the pool. With no `heldMs`, the wait for one was given up. */
  connection: [{ teamId: string | null; waitMs: number; heldMs?: number }];
  storageError: [{ operation: 'put' | 'get' | 'delete' | 'list' }];
}

/** What this process does, for whoever counts it. A listener runs in line, so it must be quick and must not throw. */
export const measurements = new EventEmitter<Measured>();
