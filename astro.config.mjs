import { fileURLToPath } from 'node:url';
import node from '@astrojs/node';
import react from '@astrojs/react';
import tailwindcss from '@tailwindcss/vite';
import { defineConfig, passthroughImageService } from 'astro/config';

/** Builds the API server as a second entry of Astro's own server bundle, so both share one `db` and one set of registries. */
const appEntry = {
  name: 'nexus:app-entry',
  apply: 'build',
  buildStart() {
    if (this.environment.name !== 'ssr') return;
    const id = fileURLToPath(new URL('core/src/lib/server/app.ts', import.meta.url));
    this.emitFile({ type: 'chunk', id, fileName: 'app.mjs', preserveSignature: 'strict' });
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
  image: { service: passthroughImageService() },
  devToolbar: { enabled: false },
  vite: {
    cacheDir: '.cache/vite',
    plugins: [tailwindcss(), appEntry],
    server: { watch: { ignored: ['**/.cache/**', '**/.nexus/**', '**/dist/**'] } },
  },
});
