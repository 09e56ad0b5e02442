import path from 'node:path';
import { fileURLToPath } from 'node:url';
import node from '@astrojs/node';
import react from '@astrojs/react';
import tailwindcss from '@tailwindcss/vite';
import { defineConfig, passthroughImageService } from 'astro/config';
import { aliases } from './scripts/alias-plugin.mjs';

// This file serves every project. The commands run it in the project's folder.
const ROOT = process.cwd();
const PLATFORM = fileURLToPath(new URL('.', import.meta.url));
const ENTRIES = { 'app.mjs': 'core/src/lib/server/app.ts', 'agent.mjs': 'packages/agent/src/worker/main.ts' };

/** Builds the API server and the agents into Astro's own server bundle, so a process has one `db` and one of each registry. */
const appEntry = {
  name: 'nexus:app-entry',
  apply: 'build',
  // So that a job's stack names the module's own files. The browser gets no maps.
  // Of these two a server uses a small part, and would otherwise hold all.
  configEnvironment: (name) =>
    name === 'ssr'
      ? {
          build: { sourcemap: true, rolldownOptions: { output: { sourcemapExcludeSources: true } } },
          resolve: { noExternal: ['lucide-react', 'radix-ui'] },
        }
      : undefined,
  buildStart() {
    if (this.environment.name !== 'ssr') return;
    for (const [fileName, source] of Object.entries(ENTRIES)) {
      const id = fileURLToPath(new URL(source, import.meta.url));
      this.emitFile({ type: 'chunk', id, fileName, preserveSignature: 'strict' });
    }
  },
};

/** What nearly every page needs goes in one file: each request costs a browser more than a few idle kilobytes do. */
const SHELL = [
  /node_modules[\\/](react|react-dom|scheduler|@astrojs.react|i18next|tailwind-merge|clsx|tinykeys|lucide-react)[\\/]/,
  /core.src.(components.ui.(?!layers)|components.shell.shell-runtime|lib.(api|modules|registries|screens|pages|core.(actor|page-data)|schema.(words|values|description|screen)))/,
  /packages.sdk.src/,
];

function moduleOf(id) {
  const folder = [ROOT, PLATFORM].map((base) => path.join(base, 'modules/')).find((one) => id.startsWith(one));
  return folder && id.slice(folder.length).split('/')[0];
}

/** An entry point gathers many files of core, and a page should load only those that it uses. Only `api` acts on import. */
const leanBarrels = {
  name: 'nexus:lean-barrels',
  apply: 'build',
  applyToEnvironment: ({ name }) => name === 'client',
  transform: {
    filter: { id: /core.src.(?!lib.api.index).*\.tsx?$/ },
    handler: () => ({ moduleSideEffects: false }),
  },
};

/** Records which of the browser's chunks need which, so that the server can say what a product is made of. */
const chunkGraph = {
  name: 'nexus:chunk-graph',
  apply: 'build',
  outputOptions(options) {
    const groups = [{ name: 'shell', test: (id) => SHELL.some((pattern) => pattern.test(id)) }];
    return this.environment.name === 'client' ? { ...options, codeSplitting: { groups } } : null;
  },
  generateBundle(_, bundle) {
    if (this.environment.name !== 'client') return;
    const chunks = Object.values(bundle)
      .filter(({ type }) => type === 'chunk')
      .map(({ fileName, isEntry, facadeModuleId, moduleIds, imports, dynamicImports }) => ({
        file: fileName,
        isEntry,
        module: moduleOf(facadeModuleId ?? ''),
        holds: [...new Set(moduleIds.flatMap((id) => moduleOf(id) ?? []))],
        imports,
        dynamicImports,
      }));
    this.emitFile({ type: 'asset', fileName: 'chunks.json', source: JSON.stringify(chunks) });
  },
};

export default defineConfig({
  srcDir: path.join(PLATFORM, 'core/src'),
  cacheDir: '.cache/astro',
  output: 'server',
  // Unstreamed, a page that fails part way can still become a proper error page.
  adapter: node({ mode: 'middleware', experimentalDisableStreaming: true }),
  integrations: [react()],
  session: false,
  // For the hashes of its inline scripts. The policy itself is in core/src/lib/server/security-headers.ts.
  security: { csp: true },
  markdown: { syntaxHighlight: false },
  image: { service: passthroughImageService() },
  devToolbar: { enabled: false },
  vite: {
    cacheDir: '.cache/vite',
    plugins: [aliases(ROOT), tailwindcss(), appEntry, chunkGraph, leanBarrels],
  },
});
