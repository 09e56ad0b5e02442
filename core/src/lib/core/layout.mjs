// Where things lie. Plain JavaScript, since it also runs before the TypeScript loader does.
import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';

/**
 * The folder that holds core, the packages and the stock modules: the installed package or, in a clone, the project.
 * @param {string} root
 */
export function platformOf(root) {
  const installed = path.join(root, 'node_modules/nexus');
  return existsSync(installed) ? realpathSync(installed) : root;
}

/** @param {string} root */
export const isClone = (root) => platformOf(root) === root;

/**
 * A path of the platform, as the project names it.
 * @param {string} root
 * @param {string} file
 */
export const inPlatform = (root, file) =>
  path.relative(root, path.join(platformOf(root), file)).replaceAll(path.sep, '/');

export const ALIAS = /^@(?:\/|(?:modules|generated|tests)\/|nexus\/(?:sdk|agent|generator)$)/;

/**
 * The same rules as `paths` in tsconfig.json, for Node and Vite. Neither applies those below node_modules.
 * @param {string} root
 * @returns {(specifier: string) => string | undefined} the file that an alias names
 */
export function aliasResolver(root) {
  const platform = platformOf(root);
  /** @type {Record<string, (rest: string) => string[]>} */
  const places = {
    '': (rest) => [`${platform}/core/src/${rest}`, `${platform}/core/former/${rest}`],
    modules: (name) => [root, platform].map((base) => `${base}/modules/${name}/src/index`),
    nexus: (name) => [`${platform}/packages/${name}/src/index`],
    generated: (rest) => [`${root}/generated/${rest}`],
    tests: (rest) => [root, platform].map((base) => `${base}/tests/${rest}`),
  };
  return (specifier) => {
    if (!ALIAS.test(specifier)) return undefined;
    const slash = specifier.indexOf('/');
    return places[specifier.slice(1, slash)]?.(specifier.slice(slash + 1))
      .map(sourceFile)
      .find(Boolean);
  };
}

/**
 * The file that an import of this path means.
 * @param {string} base
 */
export function sourceFile(base) {
  const stem = base.replace(/\.js$/, '');
  return [`${stem}.ts`, `${stem}.tsx`, `${stem}/index.ts`, base].map(path.normalize).find(isFile);
}

/** @param {string} file */
function isFile(file) {
  try {
    return statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A part of the path is itself a file.
    return false;
  }
}
