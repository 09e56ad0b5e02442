import { watch } from '@modules/live';
import { Connection, isNexusError } from '@/lib/api';
import type { SyncScope } from '../domain/protocol.js';
import { Database } from '../store/database.js';
import { firstReading } from '../store/initial-load.js';
import { fetchRelated } from '../store/lookups.js';
import { databaseName } from '../store/names.js';
import { pull } from '../store/pull.js';
import { push, type Remote } from '../store/push.js';
import { Replica } from '../store/replica.js';
import { syncedScopes } from '../store/scopes.js';
import { Writer } from '../store/writer.js';

export type Connectivity = 'online' | 'offline' | 'signed-out' | 'closed' | 'no-storage';

/** In case a live event is lost. */
const EVERY_MS = 60_000;
const LONGEST_WAIT_MS = 30_000;

/** Keeps one local database in step with the server, for as long as the page is open. */
export class Link {
  public readonly replica: Replica;
  public readonly writer: Writer;
  public readonly remote: Remote;
  /** Resolves once what is on disk has been read. */
  public readonly opened: Promise<void>;
  public connectivity: Connectivity = navigator.onLine ? 'online' : 'offline';
  private readonly listeners = new Set<() => void>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private running: Promise<void> | undefined;
  private again = false;
  private failures = 0;
  private relatedAt = 0;

  public constructor(user: string, team: string | undefined) {
    const scope: SyncScope = team ? 'team' : 'user';
    this.replica = new Replica(
      new Database(databaseName(user, team ?? user)),
      team ? { teamId: team } : { userId: user },
    );
    this.writer = new Writer(this.replica);
    this.remote = { connection: new Connection({ team, retries: 0 }), user, scope };
    this.replica.subscribe(() => this.tell());
    this.opened = firstReading(this.replica.database.name)
      .then((reading) => reading && this.replica.adopt(reading))
      .then(() => this.replica.refresh())
      .catch(() => this.become('no-storage'));
  }

  public readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** `onLost` is called when another tab has cleared this database, or the team is closed to this person. */
  public start(onLost: () => void): void {
    const sync = (): void => void this.sync();
    const known = new Set<string>();
    this.subscribe(() => {
      const fresh = this.replica.outbox.filter(({ seq, write }) => seq && known.size < known.add(write.id).size);
      for (const { holdUntil } of fresh) if (holdUntil) setTimeout(sync, holdUntil - Date.now() + 10);
      if (fresh.length > 0) sync();
    });
    this.subscribe(() => this.connectivity === 'closed' && onLost());
    this.replica.database.on('versionchange', ({ newVersion }) => {
      if (newVersion !== null) return;
      this.replica.close();
      this.become('closed');
    });
    for (const [model, scope] of Object.entries(syncedScopes())) if (scope === this.remote.scope) watch(model, sync);
    // For the few milliseconds in which a write is shown but not yet on disk.
    addEventListener('beforeunload', (event) => this.replica.outbox.some(({ seq }) => !seq) && event.preventDefault());
    addEventListener('online', sync);
    addEventListener('offline', () => this.become('offline'));
    document.addEventListener('visibilitychange', () => document.hidden || sync());
    void this.opened.then(sync);
  }

  /** Pushes, then pulls. A call during a round makes one more. It never rejects. */
  public sync(): Promise<void> {
    this.again = true;
    return (this.running ??= this.rounds());
  }

  private async rounds(): Promise<void> {
    clearTimeout(this.timer);
    await this.opened;
    if (this.connectivity === 'no-storage') return;
    try {
      while (this.again) {
        this.again = false;
        await push(this.replica, this.remote);
        await pull(this.replica, this.remote);
        this.become('online');
        await this.lookUp();
      }
      this.failures = 0;
    } catch (error) {
      this.failures++;
      this.become(
        isNexusError(error, 'unauthenticated') ? 'signed-out' : isNexusError(error, 'forbidden') ? 'closed' : 'offline',
      );
    }
    this.running = undefined;
    const wait = this.failures > 0 ? Math.min(LONGEST_WAIT_MS, 500 * 2 ** this.failures) : EVERY_MS;
    this.timer = setTimeout(() => void (document.hidden && this.failures === 0 ? undefined : this.sync()), wait);
  }

  private async lookUp(): Promise<void> {
    const all = Date.now() - this.relatedAt > 5 * EVERY_MS;
    if (all) this.relatedAt = Date.now();
    // Names are a comfort, and no reason to call the round a failure.
    await fetchRelated(this.replica, this.remote.connection, all).catch(() => undefined);
  }

  private become(connectivity: Connectivity): void {
    if (this.connectivity === connectivity) return;
    this.connectivity = connectivity;
    this.tell();
  }

  private tell(): void {
    for (const listener of this.listeners) listener();
  }
}
