import { createHash } from 'node:crypto';
import { capitalCase, kebabCase, sentenceCase } from 'change-case';
import { isClone } from '@/lib/core/layout.mjs';
import { SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { checkModuleName, ModuleDiscovery } from '@/lib/modules/module-discovery';
import { code } from '../emit/code.js';
import { migrationFile, nextPlace } from '../migration/history.js';
import { loadProject } from '../project/load-project.js';
import { pascalOf, pluralOf, singularOf } from '../project/names.js';
import { PRISMA_NAMES } from '../project/resolve-models.js';
import { ownModule } from './code-scaffolds.js';
import { schemaLine, type Scaffold } from './plan.js';

const CONFIG_TYPE = "/** @type {import('@/lib/modules/module-config').ModuleConfig} */\n";

async function folderFor(root: string, name: string): Promise<string> {
  const problem = checkModuleName(name);
  if (problem) throw new SetupError(problem);
  const inUse = (await ModuleDiscovery.discover(root)).some((info) => info.name === name && info.stock);
  if (inUse && !isClone(root))
    throw new SetupError(
      `The project has the stock module \`${name}\`. Choose another name, or first run: npm run nexus -- remove ${name}`,
    );
  return `modules/${name}`;
}

export const module: Scaffold = {
  usage: 'NAME',
  async plan(root, [name = '']) {
    const folder = await folderFor(root, name);
    const { modules } = await loadProject(root);
    const singular = singularOf(pascalOf(name));
    const taken = [
      ...PRISMA_NAMES,
      ...modules.flatMap(({ models, enums }) => [
        ...models.map(({ table }) => table),
        ...enums.map(({ type }) => type),
      ]),
    ];
    const model = taken.includes(singular) ? 'Item' : singular;
    const usual = `/${kebabCase(pluralOf(model))}`;
    const path = modules.some(({ pages }) => pages.some(({ definition }) => definition.path === usual))
      ? `/${name}-list`
      : usual;
    return {
      files: {
        [`${folder}/module.config.mjs`]: `${CONFIG_TYPE}export default { type: 'feature', requires: ['team'] };\n`,
        [`${folder}/models.yaml`]: `${schemaLine('models')}models:
  ${model}:
    fields:
      name: { type: string, search: true }
`,
        [`${folder}/api.yaml`]: `${schemaLine('api')}resources: [${model}]\n`,
        [`${folder}/ui.yaml`]: `${schemaLine('ui')}pages:\n  - { path: ${path}, title: ${sentenceCase(pluralOf(model))}, icon: box, model: ${model} }\n`,
      },
      next: `Run \`npm run dev\` and add fields to ${folder}/models.yaml. To begin with another model, first run \`npm run generate -- undo\`.`,
    };
  },
};

export const product: Scaffold = {
  usage: 'NAME [MODULE…]',
  async plan(root, [name = '', ...modules]) {
    const folder = await folderFor(root, name);
    const known = (await ModuleDiscovery.discover(root)).map((info) => info.name);
    const unknown = modules.find((one) => !known.includes(one));
    if (unknown) throw new SetupError(`There is no module \`${unknown}\`. ${suggest(unknown, known)}`);
    const title = capitalCase(name);
    const hue = createHash('sha256').update(name).digest().readUInt16BE() % 360;
    return {
      files: {
        [`${folder}/module.config.mjs`]: `${CONFIG_TYPE}export default {
  type: 'theme',
  product: {
    name: ${code(title)},
    tagline: ${code(`Welcome to ${title}`)},
    hosts: ['${name}.localhost'],
    modules: ${code(modules)},
  },
};
`,
        [`${folder}/ui.yaml`]: `${schemaLine('ui')}pages:
  - { path: /, title: '${title}', component: components/landing-page.astro, scope: site, role: public, shell: bare }
`,
        [`${folder}/src/components/landing-page.astro`]: `---
import Landing from '@/components/landing.astro';
---

<Landing signIn="/sign-in" signUp="/sign-up" />
`,
        [`${folder}/src/theme.css`]: `:root {\n  --brand: light-dark(oklch(0.48 0.15 ${hue}), oklch(0.78 0.13 ${hue}));\n  --radius: 6px;\n}\n`,
        [`${folder}/src/logo.svg`]: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="8" fill="oklch(0.48 0.15 ${hue})"/><text x="16" y="22.5" text-anchor="middle" font-family="sans-serif" font-size="18" font-weight="700" fill="#fff">${title.charAt(0)}</text></svg>\n`,
      },
      next: `Run \`npm run dev\`, and open the address that it prints for ${title}.`,
    };
  },
};

export const migration: Scaffold = {
  usage: '[MODULE] NAME',
  async plan(root, words) {
    const [name = '', module] = words.toReversed();
    const ofCore = module === 'core' && isClone(root) ? { folder: 'core', stock: true } : undefined;
    const owner = ofCore ?? (module === undefined ? undefined : await ownModule(root, module));
    const { stamp, after } = nextPlace(root, await ModuleDiscovery.discover(root));
    const note = "-- Runs once, in a transaction, as the database's owner, so it sees every team's rows.\n";
    const undo = owner && !ofCore ? ` If it creates anything, drop that in ${owner.folder}/migrations/remove.sql.` : '';
    return {
      files: { [migrationFile(owner?.folder, stamp, name)]: owner?.stock ? note : `-- after: ${after}\n${note}` },
      next: `Write all of the SQL before you save it: the next start, or \`npm run dev\`, applies it, and then it cannot change.${undo}`,
    };
  },
};
