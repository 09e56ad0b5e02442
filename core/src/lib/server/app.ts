import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { initModules } from './init-modules.js';
import { setApiTransport } from '@/lib/api';
import { pruneIdempotencyKeys } from '@/lib/api/idempotency';
import { inProcess } from '@/lib/api/in-process';
import { pruneRateLimits } from '@/lib/api/rate-limit';
import { runOperation } from '@/lib/core/context';
import { logger } from '@/lib/core/logger';
import { setPlatform } from '@/lib/core/platform';
import type { Settings } from '@/lib/core/settings';
import { signals } from '@/lib/core/signals';
import { transaction } from '@/lib/core/transaction';
import { connectDatabase, disconnectDatabase } from '@/lib/core/sql/connections';
import type { PreparedDatabase } from '@/lib/database/prepare-database';
import { HookSystem, type Demo } from '@/lib/modules/hooks';
import type { Check } from '@/lib/modules/hook-types';
import type { ModuleInfo } from '@/lib/modules/module-config';
import { productFor, resolveProducts, type Product } from '@/lib/modules/products';
import { admit, isForEndpoint, refuse, serveApi } from './api-request.js';
import { CORE_CHECKS } from './checks.js';
import { addressReader } from './client-address.js';
import { followRequest } from './follow-request.js';
import { setCommonHeaders } from './security-headers.js';

export interface AppOptions {
  /** With the port that is really in use. */
  settings: Settings;
  modules: ModuleInfo[];
  database: PreparedDatabase;
  build?: string;
  background?: boolean;
}

export interface App {
  products: Product[];
  /** Answers the API, and passes anything else to `page`. */
  handle(request: IncomingMessage, response: ServerResponse, page: () => unknown): void;
  /** What modules want printed at start-up. With `demo`, they add their sample content first. */
  notices(demo: boolean): Promise<string[]>;
  /** What core and the modules can find out about this installation. */
  checks(): Promise<Check[]>;
  /** Tells modules to end the responses that would otherwise stay open. */
  drain(): void;
  stop(): Promise<void>;
}

const PRUNE_EVERY_MS = 60 * 60 * 1000;

async function close(): Promise<void> {
  for (const event of ['platform.draining', 'platform.stopping', 'platform.stopped'] as const) {
    HookSystem.dispatch(event, {});
    await HookSystem.settled();
  }
  await signals.stop();
  await disconnectDatabase();
}

/** Connects, loads the modules, and returns the request handler. A process runs one at a time. */
export async function startApp({ settings, modules: all, database, build, background }: AppOptions): Promise<App> {
  const modules = all.filter((module) => module.enabled);
  const products = resolveProducts(modules, settings.siteUrls, settings.port);
  logger.level = settings.logLevel;
  setPlatform({
    settings,
    modules,
    products,
    build,
    background,
    secret: settings.secret ?? database.secret,
    epoch: database.epoch,
    isBehind: Boolean(database.ahead?.length),
  });
  setApiTransport(inProcess);
  await initModules(modules);
  connectDatabase(database, settings.poolSize, background);
  await signals.start(database.url);
  await HookSystem.filter('platform.starting', {}).catch(async (error: unknown) => {
    await close();
    throw error;
  });

  const prune = (): void =>
    void pruneIdempotencyKeys()
      .then(pruneRateLimits)
      .catch((err: unknown) => logger.warn({ err }, 'Cannot prune'));
  const pruning = setInterval(prune, PRUNE_EVERY_MS).unref();
  const addressOf = addressReader(settings.trustedProxies);

  return {
    products,

    handle(request, response, page) {
      const path = request.url?.split('?', 1)[0] ?? '/';
      const product = productFor(products, request.headers.host);
      const operation = {
        correlationId: randomUUID(),
        intent: `${request.method} ${path}`,
        actor: null,
        product,
        path,
        clientAddress: addressOf(request),
      };
      response.setHeader('x-correlation-id', operation.correlationId);
      setCommonHeaders(response, product);

      const servePage = (): Promise<unknown> =>
        admit(operation).then(page, (error: unknown) => refuse(response, error));
      followRequest(request, response, operation, () =>
        isForEndpoint(request, operation) ? serveApi(request, response, operation) : servePage(),
      );
    },

    drain: () => HookSystem.dispatch('platform.draining', {}),

    checks: () => HookSystem.filter('platform.checks', CORE_CHECKS),

    notices(demo) {
      const operation = { correlationId: randomUUID(), intent: 'start-up', actor: null, product: productFor(products) };
      return runOperation(operation, async () => {
        const start = { actor: null, fresh: true, notices: [] };
        // On no one product, since the sample content is that of them all.
        const fill = (): Promise<Demo> => transaction(() => HookSystem.filter('platform.demo', start));
        const { notices } = demo ? await runOperation({ ...operation, product: null }, fill) : start;
        return HookSystem.filter('platform.notices', notices);
      });
    },

    async stop() {
      clearInterval(pruning);
      await close();
    },
  };
}
