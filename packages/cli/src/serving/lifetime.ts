import { exit } from '@/lib/core/exit';
import { messageOf } from '@/lib/core/setup-error';

const GRACE_MS = 15_000;

/** Stops a process's parts in the reverse of the order they started in, on a signal or a fatal error. */
export class Lifetime {
  private readonly parts: (() => unknown)[] = [];
  private readonly graceMs: number;
  private stopping = false;

  /** `moreSeconds` is for a part that may take longer to stop than most. */
  public constructor(moreSeconds = 0) {
    this.graceMs = GRACE_MS + moreSeconds * 1000;
    // A terminal and npm each send Ctrl-C, so a second signal cannot mean "hurry".
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void this.stop());
  }

  public onStop(part: () => unknown): void {
    this.parts.unshift(part);
  }

  public async stop(error?: Error): Promise<void> {
    if (this.stopping) return;
    this.stopping = true;
    if (error) console.error(error.message);
    setTimeout(() => exit(1), this.graceMs);
    for (const part of this.parts) {
      try {
        await part();
      } catch (failure) {
        console.error(`While stopping: ${messageOf(failure)}`);
      }
    }
    exit(error ? 1 : (process.exitCode ?? 0));
  }
}
