// Lets Node run the sources of the project in the working folder: `node --import ./scripts/loader.mjs FILE`.
import { registerHooks } from 'node:module';
import { pathToFileURL } from 'node:url';
import { register } from 'tsx/esm/api';
import { aliasResolver } from '../core/src/lib/core/layout.mjs';

const resolveAlias = aliasResolver(process.cwd());

// tsx takes aliases and the JSX runtime from a tsconfig.json, but not for a file below node_modules.
const hooks = registerHooks({
  resolve(specifier, context, next) {
    const file = resolveAlias(specifier);
    return next(file ? pathToFileURL(file).href : specifier, context);
  },
  load(url, context, next) {
    if (!url.endsWith('.tsx')) return next(url, context);
    const loaded = next(url, { ...context, format: 'module' });
    return { ...loaded, source: `/** @jsxRuntime automatic */${Buffer.from(loaded.source).toString()}` };
  },
});
const unregister = register({ tsconfig: false });

/** Built code has no use for the loader. */
export async function stopLoader() {
  await unregister();
  hooks.deregister();
}
