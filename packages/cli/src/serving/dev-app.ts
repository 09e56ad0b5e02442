import path from 'node:path';
import type { Plugin, RunnableDevEnvironment, ViteDevServer } from 'vite';
import { generate, undoMigration } from '@nexus/generator';
import type { Settings } from '@/lib/core/settings';
import { isSetupError, messageOf, SetupError } from '@/lib/core/setup-error';
import { MigrationFailed } from '@/lib/database/migrate';
import type { PreparedDatabase } from '@/lib/database/prepare-database';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import type * as AppModule from '@/lib/server/app';
import { migrateDatabase } from './database.js';
import type { DevAgents } from './dev-agents.js';
import { refuseForNow } from './listen.js';
import { describeGenerated } from './report.js';

const WATCHED = /^(modules\/[^/]+\/([^/]+\.(ya?ml|mjs)$|src\/)|core\/src\/|prisma\/migrations\/)/;
/** No agent runs these. */
const OF_THE_BROWSER = /\.(astro|tsx|css|svg)$/;
const SETTLE_MS = 100;

/** The app inside Vite's server. A saved file regenerates, migrates and loads it afresh; requests wait meanwhile. */
export class DevApp {
  private readonly root: string;
  private readonly settings: Settings;
  private readonly agents: DevAgents | undefined;
  private database: PreparedDatabase;
  /** What the generator last wrote, which is no reason to run it again. */
  private written: (string | undefined)[] = [];
  /** Set while the code is ahead of the database. */
  private broken: Error | undefined;
  private agentsAreStale = false;
  private vite: ViteDevServer | undefined;
  private running: { app: AppModule.App; code: typeof AppModule } | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;

  public constructor(root: string, settings: Settings, database: PreparedDatabase, agents?: DevAgents) {
    this.agents = agents;
    this.root = root;
    this.settings = settings;
    this.database = database;
  }

  public plugin(): Plugin {
    return {
      name: 'nexus:dev-app',
      enforce: 'pre',
      configureServer: (vite) => {
        this.vite = vite;
        vite.watcher.on('all', (_, file) => this.noticed(path.relative(this.root, file).replaceAll(path.sep, '/')));
        vite.middlewares.use((request, response, next) => {
          if (/^\/(@|node_modules\/|(core|modules|packages|generated)\/.*\.\w+(\?|$))/.test(request.url ?? ''))
            return next();
          this.current().then(
            (app) => app.handle(request, response, next),
            (error: unknown) => refuseForNow(response, messageOf(error)),
          );
        });
      },
    };
  }

  /** Vite drops its modules when it sees fit, and pages must share theirs with the app, so each request checks. */
  public current(): Promise<AppModule.App> {
    return this.inTurn(async () => {
      if (this.broken) throw this.broken;
      const code = await this.environment.runner.import<typeof AppModule>('/core/src/lib/server/app.ts');
      if (this.running?.code === code) return this.running.app;
      await this.stop();
      const app = await code.startApp({
        settings: this.settings,
        modules: await ModuleDiscovery.discover(this.root),
        database: this.database,
      });
      this.running = { app, code };
      return app;
    });
  }

  public async stop(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    await running?.app.stop();
  }

  private get environment(): RunnableDevEnvironment {
    return this.vite?.environments['ssr'] as RunnableDevEnvironment;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private noticed(file: string): void {
    if (!WATCHED.test(file) || this.written.some((own) => `${own}/`.startsWith(`${file}/`))) return;
    this.agentsAreStale ||= !OF_THE_BROWSER.test(file);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.inTurn(() => this.refresh()), SETTLE_MS);
  }

  /** A migration that was just generated and fails is taken back, or every later one would wait behind it. */
  private async migrate(generated: string | undefined): Promise<void> {
    try {
      this.database = await migrateDatabase(this.root, this.database.url);
      this.broken = undefined;
    } catch (error) {
      if (!(error instanceof MigrationFailed)) throw error;
      const isOurs = generated?.includes(`/${error.migration}/`);
      if (isOurs) undoMigration(this.root);
      this.broken = isOurs
        ? new SetupError(`The new migration failed, and was taken back: ${error.reason}. Correct the manifest.`)
        : error;
      await this.agents?.stop();
      throw this.broken;
    }
  }

  private async refresh(): Promise<void> {
    try {
      const generated = await generate(this.root);
      this.written = [...generated.changed, generated.migration];
      if (generated.changed.length > 0) console.log(describeGenerated(generated));
      await this.migrate(generated.migration);
      if (this.agentsAreStale) this.agents?.restart(this.database);
      this.agentsAreStale = false;
      await this.stop();
      this.environment.moduleGraph.invalidateAll();
      this.environment.runner.clearCache();
      if (generated.changed.length > 0) this.vite?.ws.send({ type: 'full-reload' });
    } catch (error) {
      console.error(isSetupError(error) ? error.message : error);
      this.vite?.ws.send({ type: 'error', err: { message: messageOf(error), stack: '' } });
    }
  }
}
