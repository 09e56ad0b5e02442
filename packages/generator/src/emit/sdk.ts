import {
  isDocument,
  isNumber,
  isRequired,
  isSortable,
  isText,
  operatorsOf,
  type FieldDescription,
} from '@/lib/schema/description';
import { inPlatform } from '@/lib/core/layout.mjs';
import { allFields } from '../project/lookup.js';
import { camelOf, pascalOf } from '../project/names.js';
import { relationsOf } from '../project/resolve-relations.js';
import type { Action, Model, Module, Project } from '../project/types.js';
import { code, importPath, indent, source } from './code.js';
import { crudRoutes } from './routes.js';

export const SDK_FILE = 'generated/sdk.ts';

/** The TypeScript for an action's input and result. */
export type ActionTypes = (module: Module, action: Action) => [input: string, result: string];

const namespaceOf = (module: string): string => `${pascalOf(module)}ModuleTypes`;
const typeName = ({ module, name }: { module: string; name: string }): string => `${namespaceOf(module)}.${name}`;
const block = (head: string, lines: string[], tail = '}'): string[] => [`${head} {`, ...indent(lines), tail];

function valueType(model: Model, field: FieldDescription): string {
  const declared = model.fields.find(({ description }) => description === field)?.enum;
  if (declared) return typeName(declared);
  if (isDocument(field)) return field.type === 'file' ? 'sdk.StoredFile' : 'sdk.JsonValue';
  return field.type === 'boolean' ? 'boolean' : field.type === 'int' || field.type === 'float' ? 'number' : 'string';
}

function member(model: Model, field: FieldDescription, optional = false): string {
  return `${field.key}${optional ? '?' : ''}: ${valueType(model, field)}${field.many ? '[]' : ''}${field.optional ? ' | null' : ''};`;
}

function filter(model: Model, field: FieldDescription): string {
  const type = valueType(model, field);
  if (isDocument(field)) return `${field.key}?: null | { isNull?: boolean };`;
  const operators = isText(field)
    ? 'sdk.TextFilter'
    : `sdk.${operatorsOf(field).includes('gt') ? 'Range' : 'Equality'}Filter<${type}>`;
  return `${field.key}?: ${type} | ${field.optional ? 'null | ' : ''}${operators};`;
}

/** A relation from one of its sides. */
interface Link {
  from: Model;
  name: string;
  to: Model;
  list: boolean | undefined;
}

/** TypeScript gives up on a union of 100,000, and is slow long before. A path is in several, with each of its endings. */
const MAX_PATHS = 4000;

function linksIn(project: Pick<Project, 'modules'>): Map<Model, Link[]> {
  const links = relationsOf(project).flatMap(({ source, field: { description }, target }): Link[] => [
    ...(description.hidden ? [] : [{ from: source, name: description.name, to: target, list: description.many }]),
    ...(description.inverse ? [{ from: target, name: description.inverse, to: source, list: true }] : []),
  ]);
  return Map.groupBy(links, ({ from }) => from);
}

function pathCount(model: Model, links: Map<Model, Link[]>, hops: number): number {
  const beyond = hops > 0 ? (links.get(model) ?? []) : [];
  return beyond.reduce(
    (sum, { to }) => (sum > MAX_PATHS ? sum : sum + pathCount(to, links, hops - 1)),
    model.fields.length + 5,
  );
}

function modelTypes(model: Model, all: Map<Model, Link[]>): string[] {
  const visible = allFields(model).filter((field) => !field.hidden);
  const declared = model.fields.map(({ description }) => description);
  const open = declared.filter((field) => !field.readOnly);
  const links = all.get(model) ?? [];
  const typesOf = ({ key }: Model): string => `Models[${code(key)}]`;
  const where = `${typesOf(model)}['where']`;
  const keys = (wanted: (field: FieldDescription) => boolean): string =>
    visible
      .filter(wanted)
      .map(({ key }) => code(key))
      .join(' | ');
  const part = (name: string, lines: string[]): string[] =>
    lines.length > 0 ? block(`${name}:`, lines, '};') : [`${name}: object;`];
  return block(
    `${code(model.key)}:`,
    [
      `row: ${typeName(model)};`,
      ...part('where', [
        ...visible.map((field) => filter(model, field)),
        ...links.map(({ name, to, list }) => `${name}?: sdk.${list ? 'List' : 'Row'}Filter<${typesOf(to)}['where']>;`),
        ...['AND', 'OR', 'NOT'].map((word) => `${word}?: sdk.Logic<${where}>[${code(word)}];`),
      ]),
      `sortable: ${keys(isSortable)};`,
      `numbers: ${keys(isNumber)};`,
      `times: ${keys(({ type }) => type.startsWith('date'))};`,
      ...part('create', ['id?: string;', ...open.map((field) => member(model, field, !isRequired(field)))]),
      ...part('update', ['version?: number;', ...open.map((field) => member(model, field, true))]),
      ...part(
        'trusted',
        declared.filter((field) => field.readOnly).map((field) => member(model, field, true)),
      ),
      ...part(
        'relations',
        links.map(({ name, to, list }) => `${name}: ${typeName(to)}${list ? '[]' : ' | null'};`),
      ),
      `targets: { ${links.map(({ name, to }) => `${name}: ${typesOf(to)}`).join('; ')} };`,
      `hops: ${[3, 2].find((hops) => pathCount(model, all, hops) <= MAX_PATHS) ?? 1};`,
    ],
    '};',
  );
}

function namespace(module: Module): string[] {
  const lines = [
    ...module.enums.map(({ name, values }) => `export type ${name} = ${values.map(code).join(' | ')};`),
    ...module.models.flatMap((model) =>
      block(
        `export interface ${model.name}`,
        allFields(model)
          .filter((field) => !field.hidden)
          .map((field) => member(model, field)),
      ),
    ),
  ];
  return lines.length > 0 ? block(`export declare namespace ${namespaceOf(module.name)}`, lines) : [];
}

function clientMembers(module: Module, actionTypes: ActionTypes): string[] {
  const resources = module.models.flatMap((model) => {
    if (!model.path) return [];
    const served = crudRoutes(module, model)
      .filter(({ closed }) => !closed)
      .map(({ operation }) => operation);
    const type = `Resource<Models[${code(model.key)}]>`;
    const some =
      served
        .flatMap((name) => (name === 'list' ? [name, 'pages', ...(served.includes('get') ? ['summary'] : [])] : name))
        .map(code)
        .join(' | ') || 'never';
    return `${model.key.split('.')[1]}: new ${type}(connection, ${code(model.path)})${served.length < 5 ? ` as Pick<${type}, ${some}>` : ''},`;
  });
  const actions = module.actions.filter(
    (action, at) => module.actions.findIndex(({ name }) => name === action.name) === at,
  );
  const calls = actions.map((action) => {
    const path = `/${module.name}${action.path.replace(/\/$/, '')}`;
    return `${camelOf(action.name)}: connection.action<${actionTypes(module, action).join(', ')}>(${code(action.method)}, ${code(path)}),`;
  });
  return [...resources, ...calls];
}

/** Types that follow the action's own schema and `run`, so they are right without generating again. */
export const liveActionTypes: ActionTypes = (module, { name, className }) => {
  const type = `(typeof import(${importPath(SDK_FILE, `${module.folder}/src/actions/${name}.ts`)}))[${code(className)}]`;
  return [`import('zod').input<${type}['schema']>`, `sdk.ResultOf<${type}['run']>`];
};

/** `runtime` is how it imports the SDK's own files. */
export function sdkSource(
  { root, modules }: Project,
  actionTypes = liveActionTypes,
  runtime = (name: string): string => importPath(SDK_FILE, inPlatform(root, `packages/sdk/src/${name}.ts`)),
): string {
  const links = linksIn({ modules });
  const served = modules
    .map((module) => ({ property: camelOf(module.name), members: clientMembers(module, actionTypes) }))
    .filter(({ members }) => members.length > 0);
  // A module of that name keeps it.
  const batch = (line: string): string[] => (served.some(({ property }) => property === 'batch') ? [] : [line]);
  return source(
    [
      `import { batchCall } from ${runtime('batch')};`,
      `import { Connection, type ClientOptions } from ${runtime('connection')};`,
      `import type * as sdk from ${runtime('index')};`,
      `import { Resource } from ${runtime('resource')};`,
    ],
    ...modules.map(namespace),
    block(
      'export interface Models',
      modules.flatMap(({ models }) => models).flatMap((model) => modelTypes(model, links)),
    ),
    ['export type ModelKey = keyof Models;'],
    ...served.map(({ property, members }) => [
      `const ${property}Routes = (connection: Connection) => ({`,
      ...indent(members),
      '});',
    ]),
    block('export class NexicalClient', [
      'public readonly connection: Connection;',
      ...batch('public readonly batch: sdk.BatchCall<NexicalClient>;'),
      ...served.map(({ property }) => `public readonly ${property}: ReturnType<typeof ${property}Routes>;`),
      ...block('public constructor(options: ClientOptions = {})', [
        'this.connection = new Connection(options);',
        ...batch('this.batch = batchCall(this.connection, (transport) => new NexicalClient({ transport }));'),
        ...served.map(({ property }) => `this.${property} = ${property}Routes(this.connection);`),
      ]),
    ]),
  );
}
