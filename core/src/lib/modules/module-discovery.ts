import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { createJiti } from 'jiti';
import { decodeText } from '@/lib/core/decode-text';
import { isClone } from '@/lib/core/layout.mjs';
import { messageOf } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { MODULE_NAME, moduleConfigSchema, UNCLAIMED, type ModuleInfo } from './module-config.js';
import { orderModules, type FoundModule } from './module-order.js';
import { placeAt, Problems, type Locate } from './problems.js';
import { chosenStock, foldersIn, readChoices, stockFolder, stockNames } from './stock.js';

/** A module's name is the first segment of its routes and a property of the SDK's client. */
const RESERVED_NAMES = [
  'api',
  'auth',
  'status',
  'health',
  'core',
  'nexus',
  'platform',
  'connection',
  'constructor',
  'then',
];
const MANIFESTS = ['models.yaml', 'api.yaml', 'ui.yaml'];

const jiti = createJiti(import.meta.url, { moduleCache: false });

/** JavaScript has no map from values to lines, so this looks for each name of the path in turn. */
function locator(file: string, text: string): Locate {
  return (keys) => {
    const names = keys.filter((key) => typeof key === 'string');
    const offset = names.reduce((from, name) => Math.max(from, text.indexOf(name, from)), 0);
    return placeAt(file, text, offset);
  };
}

export function checkModuleName(name: string): string | undefined {
  if (RESERVED_NAMES.includes(name)) return `\`${name}\` is reserved, so no module can have that name.`;
  if (MODULE_NAME.test(name) && name.length <= 30) return undefined;
  return `\`${name}\` cannot name a module. Use up to 30 lower-case letters, digits and hyphens, such as \`help-desk\`.`;
}

type Origin = Pick<ModuleInfo, 'name' | 'folder' | 'stock'>;

async function load(root: string, origin: Origin, problems: Problems): Promise<FoundModule | undefined> {
  const { name, folder } = origin;
  const file = `${folder}/module.config.mjs`;
  if (!existsSync(path.join(root, file))) {
    if (MANIFESTS.some((manifest) => existsSync(path.join(root, folder, manifest)))) {
      problems.add({ file }, 'This file is missing.', "Create it with: export default { type: 'feature' };");
    }
    return undefined;
  }
  const badName = checkModuleName(name);
  if (badName) return problems.add({ file }, badName);

  let locate: Locate = () => ({ file });
  let config: ReturnType<typeof moduleConfigSchema.parse> | undefined;
  let text = '';
  try {
    text = decodeText(readFileSync(path.join(root, file)), file);
    locate = locator(file, text);
    const options = { filename: path.join(root, file), async: true, forceTranspile: true };
    const exported = ((await jiti.evalModule(text, options)) as { default?: unknown }).default;
    if (exported && /export\s/.test(text))
      config = problems.parse(moduleConfigSchema, structuredClone(exported), locate);
    else problems.add({ file }, 'Nothing is exported.', "Write: export default { type: 'feature' };");
  } catch (error) {
    const [, line, column] = /\.mjs:(\d+):(\d+)/.exec(error instanceof Error ? (error.stack ?? '') : '') ?? [];
    const excerpt = text.split('\n')[Number(line) - 1];
    const place =
      excerpt && messageOf(error).startsWith('ParseError')
        ? { line: Number(line), column: Number(column) + 1, excerpt }
        : {};
    problems.add({ file, ...place }, messageOf(error).split('\n')[0]?.trim() ?? '');
  }
  // A faulty module still counts as present, so that its dependants are not reported too.
  return { info: { ...(config ?? moduleConfigSchema.parse({})), ...origin }, locate };
}

/**
 * A later release may add a stock module under a name that the project has, and others that build on it. Those cannot
 * build on the project's, so they are left out. A stock product does without the modules that the project lacks.
 */
function withoutOrphans(root: string, found: FoundModule[]): FoundModule[] {
  const { ejected, without } = readChoices(root);
  const own = found.filter(({ info }) => !info.stock && !Object.hasOwn(ejected, info.name));
  const lacking = new Set([...own.map(({ info }) => info.name), ...without]);
  for (const name of lacking)
    for (const { info } of found) if (info.stock && info.requires.includes(name)) lacking.add(info.name);
  const kept = found.filter(({ info }) => !info.stock || !lacking.has(info.name));
  for (const { product } of kept.map(({ info }) => info).filter(({ stock }) => stock))
    if (product)
      product.modules = product.modules.filter(
        (name) => !lacking.has(name) && kept.some(({ info }) => info.name === name),
      );
  return kept;
}

function checkProducts(found: FoundModule[], hintFor: (name: string) => string, problems: Problems): void {
  const names = [...found.map(({ info }) => info.name), UNCLAIMED];
  const hosts = new Map<string, string>();
  for (const { info, locate } of found) {
    if (!info.product || !info.enabled) continue;
    if (info.type !== 'theme')
      problems.add(locate(['product']), 'Only a theme can be a product.', "Set type: 'theme'.");
    for (const name of info.product.modules.filter((module) => !names.includes(module))) {
      problems.add(locate(['modules', name]), `There is no module \`${name}\`.`, hintFor(name));
    }
    for (const host of new Set(info.product.hosts)) {
      const other = hosts.get(host);
      if (other)
        problems.add(locate(['hosts', host]), `Both \`${other}\` and \`${info.name}\` claim the host ${host}.`);
      hosts.set(host, info.name);
    }
  }
}

/** Finds modules on disk, for the generator and for start-up. `GlobHelper` finds their code inside a build. */
export class ModuleDiscovery {
  /** Every module of the installed package, chosen or not, in no order. */
  public static async stock(root: string): Promise<ModuleInfo[]> {
    const origins = stockNames(root).map((name) => ({ name, folder: stockFolder(root, name), stock: true }));
    const found = await Promise.all(origins.map((origin) => load(root, origin, new Problems())));
    return found.flatMap((module) => module?.info ?? []);
  }

  /** Every module in load order, the disabled ones too. Throws, unless it is given `problems` to add to. */
  public static async discover(root: string, problems?: Problems): Promise<ModuleInfo[]> {
    const report = problems ?? new Problems();
    const [clone, stock] = [isClone(root), stockNames(root)];
    const origins = [
      ...chosenStock(root).map((name) => ({ name, folder: stockFolder(root, name), stock: true })),
      ...foldersIn(path.join(root, 'modules')).map((name) => ({
        name,
        folder: `modules/${name}`,
        stock: clone && stock.includes(name),
      })),
    ];
    const loaded: FoundModule[] = [];
    for (const origin of origins) loaded.push(...[(await load(root, origin, report)) ?? []].flat());
    const found = clone ? loaded : withoutOrphans(root, loaded);
    const hintFor = (name: string): string =>
      !clone && stock.includes(name)
        ? `Add it with: npm run nexus -- add ${name}`
        : suggest(
            name,
            found.map(({ info }) => info.name),
          );
    checkProducts(found, hintFor, report);
    const ordered = orderModules(found, report, hintFor);
    if (!problems) report.throwIfAny();
    return ordered;
  }
}
