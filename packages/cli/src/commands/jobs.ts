import { ApiError } from '@/lib/core/errors';
import { exit } from '@/lib/core/exit';
import { loadEnvFile, parseSettings } from '@/lib/core/settings';
import { SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { connectDatabase } from '@/lib/core/sql/connections';
import { findEmbedded } from '@/lib/database/embedded/start-embedded';
import { reachDatabase } from '@/lib/database/prepare-database';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { connectQueue } from '../../../agent/src/queue/boss.js';
import { VERBS } from '../jobs/verbs.js';
import type { Invocation } from '../main.js';
import { enabledAgents } from '../serving/agents.js';

export async function run({ root, args, options }: Invocation<{ json?: boolean }>): Promise<void> {
  const [name = 'status', ...given] = args;
  const verb = Object.hasOwn(VERBS, name) ? VERBS[name] : undefined;
  if (!verb) throw new SetupError(`Unknown command \`${name}\`. ${suggest(name, Object.keys(VERBS))}`);
  const [least, most] = verb.words;
  if (given.length < least || given.length > most) throw new SetupError(`Usage: nexus jobs ${name} ${verb.usage}`);

  loadEnvFile(root, process.env);
  const settings = parseSettings(root, process.env);
  const url = settings.databaseUrl ?? findEmbedded(settings.dataDir)?.url;
  if (!url) throw new SetupError('The embedded database is not running. Run `npm start` first, or set DATABASE_URL.');
  connectDatabase(await reachDatabase(url), 1);
  await connectQueue().catch(() => {
    throw new SetupError('This database has no job queue of this version. `npm start` sets it up.');
  });
  const agents = await enabledAgents(root, await ModuleDiscovery.discover(root)).catch(() => {
    throw new SetupError('This checkout has no generated code yet. Run: npm run generate');
  });
  try {
    const { data, text } = await verb.run(given, agents);
    process.stdout.write(`${options.json ? JSON.stringify(data, null, 2) : text}\n`, () => exit(0));
  } catch (error) {
    throw error instanceof ApiError ? new SetupError(error.message) : error;
  }
}
