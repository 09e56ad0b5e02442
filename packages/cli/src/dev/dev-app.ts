import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Plugin, RunnableDevEnvironment, ViteDevServer } from 'vite';
import { generate, undoMigration, type Generated } from '@nexus/generator';
import { platformOf } from '@/lib/core/layout.mjs';
import type { Settings } from '@/lib/core/settings';
import { isSetupError, messageOf, SetupError } from '@/lib/core/setup-error';
import { MigrationFailed } from '@/lib/database/migrate';
import type { PreparedDatabase } from '@/lib/database/prepare-database';
import type { ModuleInfo } from '@/lib/modules/module-config';
import type * as AppModule from '@/lib/server/app';
import { migrateDatabase } from '../serving/database.js';
import { describeGenerated } from '../serving/report.js';
import type { DevAgents } from './dev-agents.js';
import { invalidate } from './invalidate.js';
import { OpenPages } from './open-pages.js';
import { SourceWatcher } from './source-watcher.js';

/** What Vite serves by itself. */
const SOURCE_URL = /^\/(@|node_modules\/|\.cache\/|(core|modules|packages|generated)\/.*\.\w+(\?|$))/;
/** No agent runs these. */
const OF_THE_BROWSER = /\.(astro|css|svg)$|\/src\/(components|registry)\/.*\.tsx$/;
const COMPILED = /^modules\/[^/]+\/src\/.*\.(tsx?|astro)$/;
/** An editor's save is often several writes. */
const SETTLE_MS = 60;

interface DevOptions {
  root: string;
  settings: Settings;
  database: PreparedDatabase;
  modules: ModuleInfo[];
  agents: DevAgents | undefined;
}

/**
 * The app inside Vite's server. Vite's own watcher is off, so code changes only in `refresh`, which regenerates,
 * migrates and starts the app again while requests wait. Pages and the API therefore never see two versions of it.
 */
export class DevApp {
  private readonly options: DevOptions;
  private readonly watcher: SourceWatcher;
  /** Saved, and not yet in the running app. */
  private readonly saved = new Set<string>();
  /** What the generator has written for those. */
  private readonly written = new Set<string>();
  private vite!: ViteDevServer;
  private pages!: OpenPages;
  /** The app, or why there is none. */
  private running: AppModule.App | Error | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private closed = false;

  public constructor(options: DevOptions) {
    this.options = options;
    this.watcher = new SourceWatcher(options.root, options.settings.dataDir, () => this.prompt());
    // For what was saved while the watcher was starting.
    void this.watcher.ready().then(() => this.prompt());
  }

  public plugin(): Plugin {
    return {
      name: 'nexus:dev-app',
      enforce: 'pre',
      // Node reads the map of each file that is loaded, and these are large and of no use.
      transform: {
        order: 'post',
        filter: { id: /\/generated\/.*\.ts$/ },
        handler: (code) => ({ code, map: { mappings: '' } }),
      },
      configureServer: (vite) => {
        this.vite = vite;
        this.pages = new OpenPages(vite);
        vite.middlewares.use((request, response, next) => {
          if (SOURCE_URL.test(request.url ?? '')) return next();
          void this.inTurn(() => {
            const { running = new Error('Starting up.') } = this;
            if (running instanceof Error) return this.pages.refuse(request, response, running.message);
            this.pages.serving(request);
            running.handle(request, response, next);
          });
        });
      },
    };
  }

  /** Throws if the app cannot start. */
  public start(): Promise<AppModule.App> {
    return this.inTurn(() => this.load().finally(() => this.prompt()));
  }

  public async close(): Promise<void> {
    this.closed = true;
    await this.watcher.close();
    await this.inTurn(() => this.unload(new Error('Shutting down.')));
  }

  private prompt(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.inTurn(() => this.refresh()), SETTLE_MS);
  }

  private inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async load(): Promise<AppModule.App> {
    const { root, settings, modules, database } = this.options;
    const { runner } = this.vite.environments.ssr as RunnableDevEnvironment;
    const code = await runner.import<typeof AppModule>(path.join(platformOf(root), 'core/src/lib/server/app.ts'));
    return (this.running = await code.startApp({ settings, modules, database }));
  }

  private async unload(reason: Error): Promise<void> {
    const { running } = this;
    this.running = reason;
    if (running && !(running instanceof Error)) await running.stop();
  }

  /** A migration that was just generated and fails is taken back, or every later one would wait behind it. */
  private async migrate({ migrations, modules }: Generated): Promise<void> {
    const { root, database } = this.options;
    try {
      this.options.database = await migrateDatabase(root, database.url, modules);
    } catch (error) {
      if (!(error instanceof MigrationFailed) || !migrations.includes(error.migration.file)) throw error;
      undoMigration(root);
      this.watcher.accept(migrations.concat([...this.written].filter((file) => file.startsWith('prisma/'))));
      throw new SetupError(`The new migration failed, and was taken back: ${error.reason}. Correct the manifest.`);
    }
  }

  private async restart(generated: Generated): Promise<void> {
    const { root, modules } = this.options;
    const files = [...this.saved, ...this.written];
    const wasBroken = this.running instanceof Error;
    await this.unload(new Error('Starting up.'));
    if (wasBroken || files.some((file) => /\/migrations\/|^package\.json$/.test(file))) await this.migrate(generated);

    // After an eject, `@modules/NAME` leads elsewhere, in files that have not changed.
    const hasMoved = generated.modules.some((now) =>
      modules.some((was) => was.name === now.name && was.folder !== now.folder),
    );
    if (hasMoved) for (const { moduleGraph } of Object.values(this.vite.environments)) moduleGraph.invalidateAll();
    this.options.modules = generated.modules;
    const styles = path.join(platformOf(root), 'core/src/styles.css');
    const inRoot = (file: string): string => path.join(root, file);
    // Tailwind looks for new files only when its style sheet is made again.
    const mayHaveClasses = [...this.saved].some((file) => /\.(tsx|astro)$|\/components\//.test(file));
    await invalidate(this.vite, [...files.map(inRoot), ...(mayHaveClasses ? [styles] : [])]);
    await this.load();
    this.written.clear();
    const fault = await this.compileSaved();
    if (fault) this.report(fault);
    else await this.pages.update(files.map(inRoot), styles);
  }

  /** A component is loaded only when a page needs it, and would fail there with no word of why. A faulty one stays `saved`. */
  private async compileSaved(): Promise<unknown> {
    let fault: unknown;
    for (const file of this.saved) {
      const full = path.join(this.options.root, file);
      try {
        if (COMPILED.test(file) && existsSync(full)) await this.vite.environments.ssr.transformRequest(full);
        this.saved.delete(file);
      } catch (error) {
        fault = new SetupError(`${file}: ${messageOf(error)}`);
      }
    }
    return fault;
  }

  private report(fault: unknown): void {
    console.error(isSetupError(fault) ? fault.message : fault);
    this.pages.show(messageOf(fault));
  }

  /** A wrong manifest leaves the app as it was. Any later fault stops it, until a save mends that. */
  private async refresh(): Promise<void> {
    const changes = this.closed || !this.running ? [] : this.watcher.changes();
    if (changes.length === 0) return;
    for (const file of changes) this.saved.add(file);
    const { agents } = this.options;
    if (changes.some((file) => !OF_THE_BROWSER.test(file))) agents?.stop();
    let generated: Generated | undefined;
    try {
      generated = await generate(this.options.root, { keepTables: true });
      const { changed, refreshed, migrations, undropped } = generated;
      this.watcher.accept([...changed, ...refreshed, ...migrations]);
      for (const file of [...changed, ...refreshed, ...migrations]) this.written.add(file);
      if (changed.length > 0 || undropped.some((name) => changes.includes(`modules/${name}/module.config.mjs`)))
        console.log(describeGenerated(generated));
      await this.restart(generated);
    } catch (error) {
      if (generated) this.running = error instanceof Error ? error : new Error(messageOf(error));
      this.report(error);
    }
    if (!(this.running instanceof Error)) agents?.start(this.options.database, this.options.modules);
    this.prompt();
  }
}
