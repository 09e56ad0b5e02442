import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { sentenceCase } from 'change-case';
import { TEAM_ROLES } from '@/lib/core/actor';
import { PathTable } from '@/lib/core/path-table';
import { nearest, suggest } from '@/lib/core/suggest';
import { formatPlace } from '@/lib/modules/problems';
import { resolveProducts } from '@/lib/modules/products';
import { BUILT_IN } from '@/lib/registries/shell-registry';
import type { Part } from '../manifests/manifest.js';
import { pageSchema, shellSchema, uiFileSchema, zoneSchema, type PageManifest } from '../manifests/schemas.js';
import { lookUpField, lookUpModel } from './lookup.js';
import { sourcesOf, viewOf } from './source-files.js';
import type { Model, Module, Page, Project, View } from './types.js';

let icons: string[] | undefined;

function checkIcon(name: string, part: Part): void {
  const folder = path.join(createRequire(import.meta.url).resolve('lucide-react/package.json'), '../dist/esm/icons');
  icons ??= readdirSync(folder).flatMap((file) => /^(?!index\.)(.*)\.m?js$/.exec(file)?.[1] ?? []);
  if (icons.includes(name)) return;
  const likely = nearest(name, icons);
  part.report(
    `Unknown icon \`${name}\`.`,
    likely ? `Did you mean \`${likely}\`?` : 'Choose one from lucide.dev/icons.',
  );
}

function findView(root: string, module: Module, given: string, part: Part): View | undefined {
  const source = `${module.folder}/src`;
  const files = sourcesOf(root, module).filter((file) => /\.(tsx|astro)$/.test(file));
  const name = given.replace(/^\.\//, '').replace(/^src\//, '');
  const found = files.find((file) =>
    [name, `components/${name}`].some((one) => file === one || file.replace(/\.\w+$/, '') === one),
  );
  return found
    ? viewOf(root, `${source}/${found}`)
    : part.report(`There is no component ${source}/${name}.`, suggest(name, files));
}

function findLoader(root: string, module: Module, given: string, part: Part): string | undefined {
  const source = `${module.folder}/src`;
  const files = sourcesOf(root, module).filter((file) => file.endsWith('.ts'));
  const name = given.replace(/^\.\//, '').replace(/^src\//, '');
  return files.includes(name)
    ? `${source}/${name}`
    : part.report(`There is no file ${source}/${name}.`, suggest(name, files));
}

function shownField(model: Model, name: string, part: Part): string[] {
  const field = lookUpField(model, name, part);
  if (field?.hidden) part.report(`\`${name}\` is hidden, so it cannot be shown.`);
  return field ? [field.key] : [];
}

function addScreens(root: string, module: Module, model: Model, given: PageManifest, page: Page): void {
  const { part, definition } = page;
  if (!model.path && !module.incomplete)
    part
      .at('model')
      .report(`Screens work through the API, and \`${model.name}\` has none.`, 'Add it to `resources` in api.yaml.');
  if (given.path.includes('{'))
    part.at('path').report("A model's page takes no parameters. Its records are served below it.");
  if (model.scope === 'team' && definition.scope === 'site') part.at('scope').report('A team model needs a team page.');
  definition['model'] = model.key;
  definition['columns'] = given.columns?.flatMap((name, at) => shownField(model, name, part.at('columns', at)));
  const labels: Record<string, string> = {};
  for (const [name, override] of Object.entries(given.fields ?? {})) {
    const field = lookUpField(model, name, part.at('fields', name))?.key ?? name;
    if (override.label) labels[field] = override.label;
    for (const kind of ['display', 'input'] as const) {
      const at = part.at('fields', name, kind);
      const view = override[kind] === undefined ? undefined : findView(root, module, override[kind], at);
      if (view?.file.endsWith('.astro')) at.report('A field is drawn in the browser, so it needs a .tsx component.');
      if (view) page.fieldViews.push({ field, kind, view });
    }
  }
  if (Object.keys(labels).length > 0) definition['labels'] = labels;
}

function resolvePage({ root, modules }: Project, module: Module, part: Part): Page | undefined {
  const given = part.parse(pageSchema);
  if (!given) return undefined;
  if ((given.model === undefined) === (given.component === undefined))
    return part.report('A page needs either a `model` or a `component`.');
  for (const key of ['columns', 'fields'] as const)
    if (given[key] && !given.model) part.at(key).reportName(`\`${key}\` is for a page with a \`model\`.`);
  if (given.icon !== undefined) checkIcon(given.icon, part.at('icon'));

  const model = given.model === undefined ? undefined : lookUpModel(given.model, module, modules, part.at('model'));
  const scope = given.scope ?? (model && model.scope !== 'team' ? 'site' : 'team');
  const role = given.role ?? model?.access.read ?? (scope === 'team' ? 'viewer' : 'user');
  const listed = !given.path.includes('{') && (scope === 'team' || model);
  const nav = given.nav ?? (listed ? 'main' : false);
  if (scope === 'site' && given.role && (TEAM_ROLES as readonly string[]).includes(role))
    part.at('role').report(`A site page has no team, so nobody there is a ${role}.`);
  if (scope === 'site' && /^\/(api|t|_astro)(\/|$)/.test(given.path))
    part.at('path').report('Paths below /api and /t belong to the platform.');
  if (nav && given.path.includes('{')) part.at('nav').reportName('A page with parameters cannot be in the navigation.');

  const title = given.title ?? sentenceCase(model?.plural ?? (given.path.replace(/\{\w+\}/g, '').slice(1) || 'Home'));
  const definition = {
    path: given.path,
    title,
    scope,
    role,
    icon: given.icon,
    shell: given.shell,
    nav: nav || undefined,
    order: given.order,
    offline: given.offline,
  };
  const view =
    given.component === undefined ? undefined : findView(root, module, given.component, part.at('component'));
  if (given.offline && (given.model !== undefined || view?.island === false))
    part.at('offline').reportName("`offline` is for a page whose component begins with 'use client'.");
  const loader = given.loader === undefined ? undefined : findLoader(root, module, given.loader, part.at('loader'));
  if (loader && model) part.at('loader').reportName('`loader` is for a page with a `component`.');
  const page = { definition, view, loader, fieldViews: [], part };
  if (model) addScreens(root, module, model, given, page);
  return page;
}

export function resolveUi(project: Project, module: Module, file: Part): void {
  file.parse(uiFileSchema);
  module.pages = file
    .at('pages')
    .items()
    .flatMap((part) => resolvePage(project, module, part) ?? []);
  module.zones = file
    .at('zones')
    .items()
    .flatMap((part) => part.parse(zoneSchema) ?? [])
    .map((zone) => `${module.name}.${zone}`);
  for (const part of file.at('shells').items()) {
    const given = part.parse(shellSchema);
    const view = given && findView(project.root, module, given.component, part.at('component'));
    if (view) module.shells.push({ id: given.id, match: given.match, view });
  }
}

/** Two modules of one product cannot claim one path, unless a theme replaces a page or the project replaces a stock one. */
export function checkPages({ modules }: Project): void {
  const products = resolveProducts(modules);
  const shells = [...BUILT_IN, ...modules.flatMap((module) => module.shells.map(({ id }) => id))];
  const claims = new Map<string, { module: Module; page: Page }[]>();
  for (const module of modules) {
    for (const page of module.pages) {
      const { path: claimed, scope, shell } = page.definition;
      if (shell !== undefined && !shells.includes(shell))
        page.part.at('shell').report(`Unknown shell \`${shell}\`.`, suggest(shell, shells));
      const key = `${scope} ${PathTable.shapeOf(claimed)}`;
      const other = claims.get(key)?.find(({ module: rival }) => {
        const together = products.some(
          (product) => product.modules.has(rival.name) && product.modules.has(module.name),
        );
        const replaces = module.type === 'theme' && (rival.type !== 'theme' || rival.order !== module.order);
        return rival === module || (together && !replaces && rival.stock === module.stock);
      });
      if (other) {
        const who = other.module === module ? 'Two pages' : `Both \`${other.module.name}\` and \`${module.name}\``;
        page.part
          .at('path')
          .report(`${who} claim the path ${claimed}.`, `The other is at ${formatPlace(other.page.part.place)}.`);
      }
      claims.set(key, [...(claims.get(key) ?? []), { module, page }]);
    }
  }
}
