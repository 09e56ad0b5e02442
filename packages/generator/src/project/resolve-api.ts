import { kebabCase } from 'change-case';
import { z } from 'zod';
import { PathTable } from '@/lib/core/path-table';
import { nearest } from '@/lib/core/suggest';
import type { Part } from '../manifests/manifest.js';
import { actionSchema, apiFileSchema, bytesOf } from '../manifests/schemas.js';
import { lookUpModel } from './lookup.js';
import { camelOf, pascalOf } from './names.js';
import { handWrittenFiles, isGenerated, readSource, sourcesOf } from './source-files.js';
import type { Module, Project } from './types.js';

const MAX_BODY = 256 * 2 ** 20;

function addResource(module: Module, part: Part, modules: Module[]): void {
  const name = part.parse(z.string());
  const model = name === undefined ? undefined : lookUpModel(name, module, modules, part);
  if (!model) return;
  if (model.module !== module.name) part.report(`Only \`${model.module}\` can make its model a resource.`);
  else if (model.scope === 'system')
    part.report('A system model is open to `asSystem` alone, so it cannot be a resource.');
  else if (model.path) part.report(`\`${name}\` is listed twice.`);
  else model.path = `/${module.name}/${kebabCase(model.plural)}`;
}

function actionClass(root: string, module: Module, name: string, part: Part): string | undefined {
  const folder = `${module.folder}/src/actions`;
  if (!sourcesOf(root, module).includes(`actions/${name}.ts`) || isGenerated(root, `${folder}/${name}.ts`)) {
    const files = handWrittenFiles(root, folder).map((file) => file.replace(/\.ts$/, ''));
    const likely = nearest(name, files);
    const hint = likely
      ? `Did you mean \`${likely}\`?`
      : `Create it with: npm run generate -- action ${module.name} ${name}`;
    return part.report(`There is no file ${folder}/${name}.ts.`, hint);
  }
  const classes = [...readSource(root, `${folder}/${name}.ts`).matchAll(/^export class (\w+)/gm)].map(
    (match) => match[1],
  );
  const usual = `${pascalOf(name)}Action`;
  return (
    classes.find((found) => found === usual) ??
    classes[0] ??
    part.report(`${folder}/${name}.ts exports no class.`, `Write: export class ${usual}`)
  );
}

export function resolveApi({ root, modules }: Project, module: Module, file: Part): void {
  file.parse(apiFileSchema);
  for (const part of file.at('resources').items()) addResource(module, part, modules);

  const routes = new Set<string>();
  for (const part of file.at('actions').items()) {
    const given = part.parse(actionSchema);
    if (!given) continue;
    const { method, path, action: name, role, summary, status } = given;
    const route = `${method} ${PathTable.shapeOf(path)}`;
    const maxBody = given.maxBody === undefined ? undefined : bytesOf(given.maxBody);
    const parameters = PathTable.parametersOf(path);
    if (routes.has(route)) part.at('path').report(`Two actions take ${method} ${path}.`);
    if (new Set(parameters).size < parameters.length) part.at('path').report('Each parameter needs a name of its own.');
    if (maxBody !== undefined && (maxBody < 1 || maxBody > MAX_BODY))
      part.at('maxBody').report('`maxBody` must be from 1 byte to 256MiB.');
    if (module.models.some((model) => model.path && model.key === `${module.name}.${camelOf(name)}`)) {
      part
        .at('action')
        .report(`In the SDK, \`${camelOf(name)}\` already names a resource.`, 'Name the action with a verb.');
    }
    routes.add(route);
    const className = actionClass(root, module, name, part.at('action'));
    if (className)
      module.actions.push({ method, path, name, className, options: { name, role, summary, status, maxBody } });
  }
}
