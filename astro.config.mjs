import { fileURLToPath } from 'node:url';
import node from '@astrojs/node';
import react from '@astrojs/react';
import tailwindcss from '@tailwindcss/vite';
import { defineConfig, passthroughImageService } from 'astro/config';

const ROOT = fileURLToPath(new URL('.', import.meta.url));
const ENTRIES = { 'app.mjs': 'core/src/lib/server/app.ts', 'agent.mjs': 'packages/agent/src/worker/main.ts' };

/** Builds the API server and the agents into Astro's own server bundle, so a process has one `db` and one of each registry. */
const appEntry = {
  name: 'nexus:app-entry',
  apply: 'build',
  // So that a job's stack names the module's own files. The browser gets no maps.
  // Of these two a server uses a small part, and would otherwise hold all.
  configEnvironment: (name) =>
    name === 'ssr' ? { build: { sourcemap: true }, resolve: { noExternal: ['lucide-react', 'radix-ui'] } } : undefined,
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
  /core.src.(components.ui.(?!layers)|components.shell.shell-runtime|lib.(api|modules|registries|screens|pages|models.(words|values|description)))/,
  /packages.sdk.src/,
];

const moduleOf = (id) => /^modules\/([^/]+)\//.exec(id.slice(ROOT.length))?.[1];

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
  srcDir: 'core/src',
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
    plugins: [tailwindcss(), appEntry, chunkGraph],
    server: { watch: { ignored: ['**/.cache/**', '**/.nexus/**', '**/dist/**'] } },
  },
});
