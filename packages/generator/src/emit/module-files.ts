import { kebabCase } from 'change-case';
import type { Files } from '../output.js';
import type { Model, Module, View } from '../project/types.js';
import { code, importPath, indent, source } from './code.js';
import { crudRoutes } from './routes.js';

const serviceFile = ({ folder }: Module, model: Model): string =>
  `${folder}/src/services/${kebabCase(model.name)}-service.ts`;
const actionsFile = ({ folder }: Module, model: Model): string =>
  `${folder}/src/actions/${kebabCase(model.name)}-actions.ts`;

/** A file's path as it is in a clone, wherever the platform is installed. */
export const plainPath = (file: string): string => file.replace(/^(\.\.\/|(.*\/)?node_modules\/nexus\/)+/, '');

export const islandFile = ({ file }: View): string =>
  `generated/islands/${plainPath(file).replace(/\.tsx$/, '.astro')}`;

function modelFiles(module: Module, model: Model): [string, string][] {
  const service = source(
    ["import { CrudService } from '@/lib/models/crud-service';"],
    [`export const ${model.name}Service = new CrudService(${code(model.key)});`],
  );
  const actions = source(
    [
      "import { crudActions } from '@/lib/models/crud-actions';",
      `import { ${model.name}Service } from ${importPath(actionsFile(module, model), serviceFile(module, model))};`,
    ],
    [`export const ${model.name}Actions = crudActions(${model.name}Service);`],
  );
  return model.path
    ? [
        [serviceFile(module, model), service],
        [actionsFile(module, model), actions],
      ]
    : [[serviceFile(module, model), service]];
}

function apiPages(module: Module): [string, string][] {
  const routes = [
    ...module.models.flatMap((model) =>
      crudRoutes(module, model).map((route) => ({
        ...route,
        name: `${model.name}Actions`,
        from: actionsFile(module, model),
        rest: `.${route.operation}`,
      })),
    ),
    ...module.actions.map(({ method, path, name, className, options }) => {
      const rest = code(options) === '{}' ? '' : `, ${code(options)}`;
      return { method, path, name: className, from: `${module.folder}/src/actions/${name}.ts`, rest };
    }),
  ];
  return [...Map.groupBy(routes, ({ path }) => path)].map(([path, group]) => {
    const name = path
      .replace(/\/index$/, '/index/')
      .replace(/\/$/, '/index')
      .replace(/\{(\w+)\}/g, '[$1]');
    const file = `${module.folder}/src/pages/api${name}.ts`;
    const imports = new Set(group.map((route) => `import { ${route.name} } from ${importPath(file, route.from)};`));
    const exports = group.map((route) => `export const ${route.method} = defineAction(${route.name}${route.rest});`);
    return [file, source(["import { defineAction } from '@/lib/api/api-docs';", ...imports], exports)];
  });
}

function serverInit(module: Module): [string, string][] {
  const file = `${module.folder}/src/server-init.ts`;
  const withView = (definition: object, view: View | undefined, loader?: string): string => {
    if (!view) return code(definition);
    const from = view.island ? code(`@${islandFile(view)}`) : importPath(file, view.file);
    const more = loader ? `, loader: () => import(${importPath(file, loader)})` : '';
    return `${code(definition).slice(0, -2)}, load: () => import(${from})${more} }`;
  };
  const body = [
    ...module.pages.map(({ definition, view, loader }) => `PageRegistry.add(${withView(definition, view, loader)});`),
    ...module.shells.map(({ id, match, view }) => `ShellRegistry.register(${withView({ id, match }, view)});`),
    ...module.inits.map((name) => `(await import(${code(`./${name}.js`)})).init,`),
  ];
  if (body.length === 0) return [];
  const registrations = body.slice(0, body.length - module.inits.length);
  const inits = body.slice(registrations.length);
  const imports = [
    ...(module.pages.length > 0 ? ["import { PageRegistry } from '@/lib/registries/page-registry';"] : []),
    ...(module.shells.length > 0 ? ["import { ShellRegistry } from '@/lib/registries/shell-registry';"] : []),
  ];
  const calls =
    inits.length > 0
      ? ['const steps: (() => unknown)[] = [', ...indent(inits), '];', 'for (const step of steps) await step();']
      : [];
  const head = inits.length > 0 ? 'export async function init(): Promise<void> {' : 'export function init(): void {';
  return [[file, source(imports, [head, ...indent([...registrations, ...calls]), '}'])]];
}

/** A module's own generated files, which are committed. */
export function moduleFiles(module: Module): Files {
  return new Map([
    ...module.models.flatMap((model) => modelFiles(module, model)),
    ...apiPages(module),
    ...serverInit(module),
  ]);
}

/** The public surface of a module that has not written its own. */
export function defaultIndex(module: Module): [string, string] {
  const file = `${module.folder}/src/index.ts`;
  return [
    file,
    source(
      module.models.map(
        (model) => `export { ${model.name}Service } from ${importPath(file, serviceFile(module, model))};`,
      ),
    ),
  ];
}
