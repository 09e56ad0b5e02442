import { loadEnvFile, parseSettings } from '@/lib/core/settings';
import { SetupError } from '@/lib/core/setup-error';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { resolveProducts } from '@/lib/modules/products';
import type { Invocation } from '../main.js';
import { ensureBuild } from '../serving/build.js';
import { migrateDatabase, sharedDatabaseUrl } from '../serving/database.js';
import { Lifetime } from '../serving/lifetime.js';
import { AgentSupervisor, builtEntry, enabledAgents, planDuties } from '../serving/agents.js';
import { step } from '../terminal.js';

const MAX_WORKERS = 64;

export async function run({ root, options }: Invocation<{ only?: string[]; workers?: string[] }>): Promise<void> {
  const workers = Number(options.workers?.at(-1) ?? 1);
  if (!Number.isInteger(workers) || workers < 1 || workers > MAX_WORKERS)
    throw new SetupError(`--workers must be a whole number from 1 to ${MAX_WORKERS}.`);

  loadEnvFile(root, process.env);
  process.env['NODE_ENV'] = 'production';
  const settings = parseSettings(root, process.env);
  const entry = builtEntry(await ensureBuild(root));
  const modules = await ModuleDiscovery.discover(root);
  resolveProducts(modules, settings.siteUrls, settings.port);
  const patterns = (options.only ?? []).flatMap((list) => list.split(/[\s,]+/)).filter(Boolean);
  const duties = planDuties(await enabledAgents(root, modules), patterns, workers);
  if (duties.length === 0) throw new SetupError('No module has a job processor or an agent.');

  const lifetime = new Lifetime(settings.agentGraceSeconds);
  const url = await sharedDatabaseUrl(settings, lifetime);
  const database = await step('Migrating', () => migrateDatabase(root, url));
  const graceMs = settings.agentGraceSeconds * 1000;
  const supervisor = new AgentSupervisor({ root, entry, app: { settings, modules, database }, duties, graceMs });
  supervisor.start();
  lifetime.onStop(() => supervisor.stop());
  const names = new Set(duties.flatMap((duty) => (duty.kind === 'jobs' ? duty.types : duty.name)));
  console.log(`\n  Supervising ${[...names].join(', ')}\n`);
}
