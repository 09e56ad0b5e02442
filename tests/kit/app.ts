import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterAll, beforeAll } from 'vitest';
import { parseSettings } from '@/lib/core/settings';
import { readMigrations } from '@/lib/database/migration-plan';
import { prepareDatabase } from '@/lib/database/prepare-database';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { startApp, type App } from '@/lib/server/app';
import { ApiClient } from './api-client.js';
import { ROOT, tempFolder } from './files.js';
import { migratedDatabase, sql } from './database.js';

type Environment = Record<string, string>;

export interface TestApp {
  url: string;
  databaseUrl: string;
  dataDir: string;
  /** Not signed in. */
  client: ApiClient;
  running: App;
  sql(text: string, values?: unknown[]): ReturnType<typeof sql>;
}

/**
 * Serves the real API over HTTP for one test file, on a database of its own. It runs in this process, so a test can
 * also call services, add hooks and set the clock.
 */
export function useApp(environment: Environment | ((port: number) => Environment) = {}, database = migratedDatabase) {
  const app = {} as TestApp;
  const server = createServer({ maxHeaderSize: 64 * 1024 }, (request, response) =>
    app.running.handle(request, response, () => response.writeHead(404).end()),
  );

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address() as AddressInfo;
    app.url = `http://localhost:${port}`;
    app.databaseUrl = await database();
    app.dataDir = tempFolder();
    app.client = new ApiClient(app.url);
    app.sql = (text, values) => sql(app.databaseUrl, text, values);
    app.running = await startApp({
      settings: parseSettings(ROOT, {
        PORT: String(port),
        RATE_LIMIT: 'off',
        NEXUS_DATA_DIR: app.dataDir,
        LOG_LEVEL: process.env.LOG_LEVEL ?? 'silent',
        ...(typeof environment === 'function' ? environment(port) : environment),
      }),
      modules: await ModuleDiscovery.discover(ROOT),
      database: await prepareDatabase(app.databaseUrl, readMigrations(ROOT)),
    });
  });

  afterAll(async () => {
    server.close().closeAllConnections();
    await app.running?.stop();
  });
  return app;
}
