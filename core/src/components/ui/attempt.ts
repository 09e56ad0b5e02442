import { errorText } from './form.js';
import { toast } from './toast.js';

/** Runs a change that nothing waits for, and says so if it fails. */
export function attempt(change: Promise<unknown>): void {
  change.catch((error: unknown) => toast.error(errorText(error)));
}
