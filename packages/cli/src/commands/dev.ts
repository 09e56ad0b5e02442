import { dev } from 'astro';
import { generate } from '@nexus/generator';
import { loadEnvFile, parseSettings } from '@/lib/core/settings';
import type { Invocation } from '../main.js';
import { databaseUrl, migrateDatabase } from '../serving/database.js';
import { DevAgents } from '../serving/dev-agents.js';
import { DevApp } from '../serving/dev-app.js';
import { Lifetime } from '../serving/lifetime.js';
import { listen } from '../serving/listen.js';
import { printReady } from '../serving/report.js';
import { readArguments, step } from '../terminal.js';

export async function run({ root, args }: Invocation): Promise<void> {
  const { flags } = readArguments(args, ['--demo', '--no-agents']);
  loadEnvFile(root, process.env);
  process.env['NODE_ENV'] = 'development';
  const given = parseSettings(root, process.env);
  const placeholder = await listen(given);
  const settings = { ...given, port: placeholder.port };
  await step('Generating', () => generate(root));

  const lifetime = new Lifetime();
  const url = await databaseUrl(settings, lifetime);
  const database = await step('Migrating', () => migrateDatabase(root, url));
  const agents = settings.agents && !flags.has('--no-agents') ? new DevAgents(root, settings) : undefined;
  const app = new DevApp(root, settings, database, agents);
  await placeholder.close();

  const { running, notices } = await step('Loading modules', async () => {
    const server = await dev({
      root,
      logLevel: 'warn',
      server: { port: settings.port, host: settings.host },
      vite: {
        plugins: [app.plugin()],
        server: {
          strictPort: true,
          cors: false,
          fs: { deny: ['.env', '.env.*', '**/.git/**', `${settings.dataDir}/**`] },
        },
      },
    });
    lifetime.onStop(() => server.stop());
    lifetime.onStop(() => app.stop());
    const started = await app.current();
    return { running: started, notices: await started.notices(flags.has('--demo')) };
  });
  agents?.restart(database);
  lifetime.onStop(() => agents?.close());
  printReady(running.products, notices);
}
