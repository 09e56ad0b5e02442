import { runOperation, type Operation } from '@/lib/core/context';
import { runStatement } from '@/lib/core/db';
import type { ModelDescription } from '@/lib/models/description';
import { ModelStore } from '@/lib/models';
import type { News } from './announce.js';

/** Proxies drop a response that stays silent. */
const KEEP_ALIVE_MS = 20_000;
/** The browser then comes back and is checked again, which is how an expired session ends. */
const LIFETIME_MS = 5 * 60 * 1000;
/** A screen reads again at each event, so a busy model is told of no more often than this. */
const QUIET_MS = 250;

/** Of a table that nobody owns, which may have millions, only so many of the newest rows are looked at. */
const NEWEST = 200;

async function signOf({ table, owner }: ModelDescription): Promise<string> {
  const rows = `SELECT id, "updatedAt" FROM "${table}"${owner ? '' : ` ORDER BY id DESC LIMIT ${NEWEST}`}`;
  const text = `SELECT count(*), max("updatedAt"), min(id::text) FROM (${rows}) seen`;
  return JSON.stringify((await runStatement({ text })).rows);
}

/** One open stream. It says which model changed, and never what: the viewer reads that with their own rights. */
export class Watcher {
  public readonly operation: Operation;
  public readonly stream: ReadableStream<Uint8Array>;
  private readonly models: Map<string, ModelDescription>;
  private readonly onClose: () => void;
  private readonly timers: NodeJS.Timeout[];
  /** For each model with a policy: a sign of what this viewer could see at the last look. */
  private readonly seen = new Map<string, string>();
  /** Null stands for rows that were not named. */
  private readonly waiting = new Map<string, Set<string | null>>();
  private controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  private busy = true;

  public constructor(operation: Operation, models: ModelDescription[], onClose: () => void) {
    this.operation = operation;
    this.models = new Map(models.map((model) => [model.key, model]));
    this.onClose = onClose;
    this.timers = [setInterval(() => this.write(':\n\n'), KEEP_ALIVE_MS), setTimeout(() => this.close(), LIFETIME_MS)];
    this.stream = new ReadableStream({
      start: (controller) => void (this.controller = controller),
      cancel: () => {
        this.controller = undefined;
        this.close();
      },
    });
  }

  public async start(): Promise<void> {
    for (const model of this.models.values()) if (model.hasPolicy) await this.hasMoved(model);
    this.write('retry: 1000\nevent: ready\ndata:\n\n');
    this.rest(0);
  }

  public hear([key, owner, id]: News): void {
    const model = this.models.get(key);
    if (!model || (model.owner && this.operation.actor?.[model.owner] !== owner)) return;
    this.waiting.set(key, (this.waiting.get(key) ?? new Set<string | null>()).add(id ?? null));
    if (!this.busy) void this.tell().catch(() => this.close());
  }

  public close(): void {
    this.timers.forEach(clearTimeout);
    this.controller?.close();
    this.controller = undefined;
    this.onClose();
  }

  private write(text: string): void {
    // A reader that has stopped reading must not make the queue grow.
    if ((this.controller?.desiredSize ?? 0) < -100) this.close();
    this.controller?.enqueue(Buffer.from(text));
  }

  private rest(ms: number): void {
    setTimeout(() => {
      this.busy = false;
      if (this.waiting.size > 0 && this.controller) void this.tell().catch(() => this.close());
    }, ms).unref();
  }

  private async tell(): Promise<void> {
    this.busy = true;
    const all = [...this.waiting];
    this.waiting.clear();
    for (const [key, ids] of all) {
      const model = this.models.get(key) as ModelDescription;
      if (!model.hasPolicy || (await this.concerns(model, ids)))
        this.write(`event: change\ndata: ${JSON.stringify({ model: key })}\n\n`);
    }
    this.rest(QUIET_MS);
  }

  /** Even the moment of a change that the viewer cannot see is not theirs to know. */
  private async concerns(model: ModelDescription, ids: Set<string | null>): Promise<boolean> {
    const named = [...ids].filter((id) => id !== null);
    const visible = await runOperation(this.operation, () => ModelStore.of(model).countIds(named));
    return (await this.hasMoved(model)) || visible > 0;
  }

  /** A row that is deleted or hidden cannot be asked about, but it changes the count. */
  private hasMoved(model: ModelDescription): Promise<boolean> {
    return runOperation(this.operation, async () => {
      const [before, now] = [this.seen.get(model.key), await signOf(model)];
      this.seen.set(model.key, now);
      return now !== before;
    });
  }
}
