import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { createJiti } from 'jiti';
import { decodeText } from '@/lib/core/decode-text';
import { messageOf } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { MODULE_NAME, moduleConfigSchema, type ModuleInfo } from './module-config.js';
import { orderModules, type FoundModule } from './module-order.js';
import { placeAt, Problems, type Locate } from './problems.js';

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

async function load(root: string, name: string, problems: Problems): Promise<FoundModule | undefined> {
  const file = `modules/${name}/module.config.mjs`;
  if (!existsSync(path.join(root, file))) {
    if (MANIFESTS.some((manifest) => existsSync(path.join(root, 'modules', name, manifest)))) {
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
  return { info: { ...(config ?? moduleConfigSchema.parse({})), name }, locate };
}

function checkProducts(found: FoundModule[], problems: Problems): void {
  const names = found.map(({ info }) => info.name);
  const hosts = new Map<string, string>();
  for (const { info, locate } of found) {
    if (!info.product || !info.enabled) continue;
    if (info.type !== 'theme')
      problems.add(locate(['product']), 'Only a theme can be a product.', "Set type: 'theme'.");
    for (const name of info.product.modules.filter((module) => !names.includes(module))) {
      problems.add(locate(['modules', name]), `There is no module \`${name}\`.`, suggest(name, names));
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
  /** Every module in load order, the disabled ones too. Throws, unless it is given `problems` to add to. */
  public static async discover(root: string, problems?: Problems): Promise<ModuleInfo[]> {
    const report = problems ?? new Problems();
    const folder = path.join(root, 'modules');
    const found: FoundModule[] = [];
    for (const name of existsSync(folder) ? readdirSync(folder).sort() : []) {
      const module = statSync(path.join(folder, name)).isDirectory() ? await load(root, name, report) : undefined;
      if (module) found.push(module);
    }
    checkProducts(found, report);
    const ordered = orderModules(found, report);
    if (!problems) report.throwIfAny();
    return ordered;
  }
}
