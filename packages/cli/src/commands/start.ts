import cluster from 'node:cluster';
import { loadEnvFile, parseSettings } from '@/lib/core/settings';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { resolveProducts } from '@/lib/modules/products';
import type { Invocation } from '../main.js';
import { ensureBuild } from '../serving/build.js';
import { handlerOf, startBuiltApp } from '../serving/built.js';
import { databaseUrl, migrateDatabase } from '../serving/database.js';
import { Lifetime } from '../serving/lifetime.js';
import { listen } from '../serving/listen.js';
import { printReady } from '../serving/report.js';
import { AgentSupervisor, builtEntry, enabledAgents, planDuties } from '../serving/agents.js';
import { WebProcesses } from '../serving/web-processes.js';
import { step } from '../terminal.js';

export interface ServingOptions {
  demo?: boolean;
  agents: boolean;
}

export async function run({ root, options, stopLoader }: Invocation<ServingOptions>): Promise<void> {
  loadEnvFile(root, process.env);
  process.env['NODE_ENV'] = 'production';
  const given = parseSettings(root, process.env);
  // One of several shares its port, so it must not take requests before it can answer them.
  const early = cluster.isPrimary ? await listen(given) : undefined;
  const settings = { ...given, port: early?.port ?? given.port };
  const build = (cluster.isWorker && process.env['NEXUS_BUILD']) || (await ensureBuild(root));
  const modules = await ModuleDiscovery.discover(root);
  resolveProducts(modules, settings.siteUrls, settings.port);
  const duties = settings.agents && options.agents ? planDuties(await enabledAgents(root, modules)) : [];

  const lifetime = new Lifetime(settings.agentGraceSeconds + settings.drainSeconds);
  const url = await databaseUrl(settings, lifetime);
  const database = await step('Migrating', () => migrateDatabase(root, url, modules));
  await stopLoader();
  const graceMs = settings.agentGraceSeconds * 1000;
  const supervisor =
    duties.length > 0
      ? new AgentSupervisor({ root, entry: builtEntry(build), app: { settings, modules, database }, duties, graceMs })
      : undefined;

  if (settings.webProcesses > 1) {
    await early?.close();
    const web = new WebProcesses({ PORT: String(settings.port), DATABASE_URL: url, NEXUS_BUILD: build });
    lifetime.onStop(() => Promise.all([web.stop(), supervisor?.stop()]));
    await web.start(settings.webProcesses);
    return supervisor?.start();
  }

  const [app, handler] = await step('Loading modules', async () => {
    const started = await startBuiltApp({ settings, modules, database, build });
    return [started, await handlerOf(started, build)] as const;
  });
  lifetime.onStop(() => app.stop());
  const notices = process.env['NEXUS_FOLLOWER'] ? undefined : await app.notices(options.demo ?? false);
  const listener = early ?? (await listen(settings));
  listener.serve(handler);
  supervisor?.start();
  lifetime.onStop(() => Promise.all([listener.close(), supervisor?.stop()]));
  lifetime.onStop(() => app.drain());
  lifetime.onStop(() => listener.drain());
  if (notices) printReady(app.products, notices);
  if (cluster.isWorker) process.send?.('ready');
}
