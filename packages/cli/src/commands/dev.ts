import { createRequire } from 'node:module';
import path from 'node:path';
import { dev } from 'astro';
import { generate } from '@nexus/generator';
import { inPlatform, platformOf } from '@/lib/core/layout.mjs';
import { loadEnvFile, parseSettings } from '@/lib/core/settings';
import { browserLibraries } from '../dev/browser-libraries.js';
import type { Invocation } from '../main.js';
import { databaseUrl, migrateDatabase } from '../serving/database.js';
import { DevAgents } from '../dev/dev-agents.js';
import { DevApp } from '../dev/dev-app.js';
import { Lifetime } from '../serving/lifetime.js';
import { listen } from '../serving/listen.js';
import { describeGenerated, printReady } from '../serving/report.js';
import { step } from '../terminal.js';
import type { ServingOptions } from './start.js';

export async function run({ root, options }: Invocation<ServingOptions>): Promise<void> {
  loadEnvFile(root, process.env);
  process.env['NODE_ENV'] = 'development';
  const given = parseSettings(root, process.env);
  const placeholder = await listen(given);
  const settings = { ...given, port: placeholder.port };
  const generated = await step('Generating', () => generate(root, { keepTables: true }));
  const { modules, migrations, undropped } = generated;
  if (migrations.length + undropped.length > 0) console.log(describeGenerated(generated));

  const lifetime = new Lifetime();
  const url = await databaseUrl(settings, lifetime);
  const database = await step('Migrating', () => migrateDatabase(root, url, modules));
  const agents = settings.agents && options.agents ? new DevAgents(root, settings) : undefined;
  const app = new DevApp({ root, settings, database, modules, agents });
  await placeholder.close();

  // In a workspace they lie above the project.
  const libraries = path.resolve(createRequire(import.meta.url).resolve('astro/package.json'), '../..');
  const { running, notices } = await step('Loading modules', async () => {
    const server = await dev({
      root,
      configFile: inPlatform(root, 'astro.config.mjs'),
      logLevel: 'warn',
      server: { port: settings.port, host: settings.host },
      vite: {
        plugins: [app.plugin()],
        optimizeDeps: { include: browserLibraries(root) },
        server: {
          watch: null,
          strictPort: true,
          cors: false,
          fs: {
            allow: [root, platformOf(root), libraries],
            deny: ['.env', '.env.*', '**/.git/**', `${settings.dataDir}/**`],
          },
        },
      },
    });
    lifetime.onStop(() => server.stop());
    lifetime.onStop(() => app.close());
    const started = await app.start();
    return { running: started, notices: await started.notices(options.demo ?? false) };
  });
  agents?.start(database, modules);
  lifetime.onStop(() => agents?.close());
  printReady(running.products, notices);
}
