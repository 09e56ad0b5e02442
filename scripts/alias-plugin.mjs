import { ALIAS, aliasResolver } from '../core/src/lib/core/layout.mjs';

/**
 * The platform's aliases, for Vite and Vitest.
 * @param {string} root
 * @returns {import('vite').Plugin}
 */
export function aliases(root) {
  const resolveAlias = aliasResolver(root);
  return {
    name: 'nexus:aliases',
    enforce: 'pre',
    config: () => ({
      // A style sheet's imports do not pass through plugins.
      resolve: { alias: [{ find: /^@generated\/(.*\.css)$/, replacement: `${root}/generated/$1` }] },
      // They may lead into node_modules, and are still no library to be bundled ahead.
      optimizeDeps: { exclude: ['@', '@modules', '@nexus', '@generated'] },
    }),
    resolveId: {
      filter: { id: ALIAS },
      handler(id, importer, options) {
        const [specifier = '', query] = id.split('?');
        const file = resolveAlias(specifier);
        // Through Vite, so that the file has the same address as when it is imported by a relative path.
        return file && this.resolve(query ? `${file}?${query}` : file, importer, options);
      },
    },
  };
}
