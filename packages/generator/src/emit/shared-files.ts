import { z } from 'zod';
import { linkTable, type ModelDescription } from '@/lib/schema/description';
import { SHELL_ZONES } from '@/lib/registries/zone-names';
import { flagSchemas, wholeSchemas } from '../manifests/schemas.js';
import type { Files } from '../output.js';
import { allFields } from '../project/lookup.js';
import { constraintName, pascalOf } from '../project/names.js';
import type { Model, Project, View } from '../project/types.js';
import type { Storage, Table } from '../storage/types.js';
import { AGENT_REGISTRY, agentRegistry } from './agent-registry.js';
import { code, HEADER, importPath, indent, source } from './code.js';
import { moduleCodeFiles } from './module-code.js';
import { islandFile } from './module-files.js';
import { SDK_FILE, sdkSource } from './sdk.js';

function describe(model: Model, { indexes, foreignKeys }: Table): ModelDescription {
  const { key, module, name, plural, table, path, scope, owner, access } = model;
  const fields = allFields(model);
  const constraints = Object.fromEntries([
    ...[
      ...Object.entries(indexes).filter(([, { kind }]) => kind && kind !== 'search'),
      ...Object.entries(foreignKeys),
    ].map(([constraint, { columns }]): [string, string[]] => [
      constraint,
      columns.filter((column) => column !== owner),
    ]),
    ...fields
      .filter(({ many }) => many)
      .map((field): [string, string[]] => [
        constraintName(linkTable(table, field.name), 'targetId', 'fkey'),
        [field.key],
      ]),
  ]);
  return {
    key,
    formerKey: model.formerKey,
    module,
    name,
    plural,
    table,
    path,
    scope,
    owner,
    access,
    hasPolicy: model.policy !== undefined,
    owns: model.owns,
    deleteInBackground: model.deleteInBackground,
    flags: model.flags,
    fields,
    constraints,
    searchIndexes: Object.fromEntries(
      Object.entries(indexes).flatMap(([index, { kind, columns }]) =>
        kind === 'search' ? [[index, columns.filter((column) => column !== owner)]] : [],
      ),
    ),
  };
}

function modelsFile({ modules }: Project, storage: Storage): string {
  const lines = modules
    .flatMap(({ models }) => models)
    .map((model) => `${code(describe(model, storage.tables[model.table] as Table))},`);
  return source(
    ["import type { ModelDescription } from '@/lib/schema/description';"],
    ['export const descriptions: ModelDescription[] = [', ...indent(lines), '];'],
  );
}

function iconsFile({ modules }: Project): string {
  const names = [
    ...new Set(modules.flatMap(({ pages }) => pages).flatMap(({ definition }) => definition.icon ?? [])),
  ].sort();
  return source(
    [
      `import { ${[...new Set(names.map((name) => `${pascalOf(name)}Icon`)), 'type LucideIcon'].join(', ')} } from 'lucide-react';`,
    ],
    [
      'export const icons: Record<string, LucideIcon> = {',
      ...indent(names.map((name) => `${code(name)}: ${pascalOf(name)}Icon,`)),
      '};',
    ],
  );
}

function clientFile({ modules }: Project): string {
  const load = (file: string): string => `() => import(${importPath('generated/client.ts', file)}),`;
  const inits = modules
    .filter((module) => module.hasClientInit)
    .map(({ name, folder }) => `${code(name)}: ${load(`${folder}/src/client-init.ts`)}`);
  const views = modules.flatMap(({ name, pages }) =>
    pages.flatMap(({ definition, fieldViews }) =>
      fieldViews.map(
        ({ field, kind, view }) => `${code(`${name}${definition.path} ${field} ${kind}`)}: ${load(view.file)}`,
      ),
    ),
  );
  const offline = modules.flatMap(({ name, pages }) =>
    pages.flatMap(({ definition: { path, scope, offline: wanted }, view }) =>
      wanted && view ? `${code(`${name} ${scope} ${path}`)}: ${load(view.file)}` : [],
    ),
  );
  return source(
    ['export const offlineViews: Record<string, () => Promise<{ default: unknown }>> = {', ...indent(offline), '};'],
    ['export const clientInits: Record<string, () => Promise<{ init(): unknown }>> = {', ...indent(inits), '};'],
    ['export const fieldViews: Record<string, () => Promise<{ default: unknown }>> = {', ...indent(views), '};'],
  );
}

/** Astro hydrates only a component that is imported by name in an .astro file. */
function island(view: View): [string, string] {
  const file = islandFile(view);
  const from = importPath(file, view.file).replace(/\.js'$/, ".tsx'");
  const tag = '<Island {...Astro.props} client:load';
  return [
    file,
    `---\n${HEADER}\nimport Island from ${from};\n---\n\n{Astro.slots.has('default') ? ${tag}><slot /></Island> : ${tag} />}\n`,
  ];
}

/** The files that draw on several modules. They are never committed, so two branches cannot conflict in them. */
export function sharedFiles(project: Project, storage: Storage): Files {
  const views = project.modules.flatMap(({ pages, shells, zoneViews }) => [
    ...pages.map(({ view }) => view),
    ...shells.map(({ view }) => view),
    ...zoneViews,
  ]);
  const zones = project.modules.flatMap((module) => module.zones);
  return new Map([
    [SDK_FILE, sdkSource(project)],
    [AGENT_REGISTRY, agentRegistry(project)],
    ['generated/models.ts', modelsFile(project, storage)],
    ...moduleCodeFiles(project),
    ['generated/icons.ts', iconsFile(project)],
    ['generated/client.ts', clientFile(project)],
    ['generated/zones.ts', source([`export type DeclaredZones = ${code([...SHELL_ZONES, ...zones])};`])],
    ...[...project.coreViews, ...views].flatMap((view) => (view?.island ? [island(view)] : [])),
    ...Object.entries(wholeSchemas(flagSchemas(project.modules))).map(([name, schema]): [string, string] => [
      `generated/schemas/${name}.json`,
      `${JSON.stringify(z.toJSONSchema(schema, { io: 'input', target: 'draft-7', unrepresentable: 'any' }), null, 2)}\n`,
    ]),
  ]);
}
