import { EventEmitter } from 'node:events';
import { logger } from './logger.js';

/** A bug, or a job's failure. Refusals are none. */
export interface Fault {
  error: unknown;
  /** What failed, as the log has it. */
  message: string;
  /** The rest of its line in the log, such as `module`, `hook` or `job`. */
  details: Record<string, unknown>;
}

const MAX_CAUSES = 5;
const reported = new WeakSet<Error>();

export const faults = new EventEmitter<{ fault: [Fault] }>();

/** Each layer that an error passes may wrap it. */
function isNew(error: unknown, depth = 0): boolean {
  return !(error instanceof Error) || depth > MAX_CAUSES || (!reported.has(error) && isNew(error.cause, depth + 1));
}

/** Logs it, and tells the listeners of `platform.error` once. */
export function reportFault(error: unknown, message: string, details: Fault['details'] = {}): void {
  logger.error('stack' in details ? details : { err: error, ...details }, message);
  if (!isNew(error)) return;
  if (error instanceof Error) reported.add(error);
  faults.emit('fault', { error, message, details });
}
