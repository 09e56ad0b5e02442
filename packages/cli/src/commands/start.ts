import type { RequestListener } from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import sirv from 'sirv';
import { loadEnvFile, parseSettings } from '@/lib/core/settings';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { resolveProducts } from '@/lib/modules/products';
import type * as AppModule from '@/lib/server/app';
import type { Invocation } from '../main.js';
import { ensureBuild } from '../serving/build.js';
import { databaseUrl, migrateDatabase } from '../serving/database.js';
import { Lifetime } from '../serving/lifetime.js';
import { listen } from '../serving/listen.js';
import { printReady } from '../serving/report.js';
import { AgentSupervisor, builtEntry, enabledAgents, planDuties } from '../serving/supervising.js';
import { readArguments, step } from '../terminal.js';

const YEAR_SECONDS = 365 * 24 * 60 * 60;

export async function run({ root, args, stopLoader }: Invocation): Promise<void> {
  const { flags } = readArguments(args, ['--demo', '--no-agents']);
  loadEnvFile(root, process.env);
  process.env['NODE_ENV'] = 'production';
  const given = parseSettings(root, process.env);
  const listener = await listen(given);
  const settings = { ...given, port: listener.port };
  const build = await ensureBuild(root);
  const modules = await ModuleDiscovery.discover(root);
  resolveProducts(modules, settings.siteUrls, settings.port);

  const duties = settings.agents && !flags.has('--no-agents') ? planDuties(await enabledAgents(root, modules)) : [];

  const lifetime = new Lifetime(settings.agentGraceSeconds);
  const url = await databaseUrl(settings, lifetime);
  const database = await step('Migrating', () => migrateDatabase(root, url));

  await stopLoader();
  const load = <T>(file: string): Promise<T> =>
    import(pathToFileURL(path.join(build, 'server', file)).href) as Promise<T>;
  const [app, astro] = await step('Loading modules', async () => {
    const { startApp } = await load<typeof AppModule>('app.mjs');
    return [
      await startApp({ settings, modules, database, build }),
      await load<{ handler: RequestListener }>('entry.mjs'),
    ] as const;
  });
  lifetime.onStop(() => app.stop());
  const notices = await app.notices(flags.has('--demo'));

  const assets = sirv(path.join(build, 'client'), {
    maxAge: YEAR_SECONDS,
    immutable: true,
    gzip: true,
    brotli: true,
    etag: true,
  });
  listener.serve((request, response) => {
    const serve = (): void => app.handle(request, response, () => astro.handler(request, response));
    if (request.url?.startsWith('/_astro/')) assets(request, response, serve);
    else serve();
  });
  const graceMs = settings.agentGraceSeconds * 1000;
  const supervisor =
    duties.length > 0
      ? new AgentSupervisor({ root, entry: builtEntry(build), app: { settings, modules, database }, duties, graceMs })
      : undefined;
  supervisor?.start();
  lifetime.onStop(() => Promise.all([listener.close(), supervisor?.stop()]));
  lifetime.onStop(() => app.drain());
  printReady(app.products, notices);
}
