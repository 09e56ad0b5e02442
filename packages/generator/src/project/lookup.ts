import { nearest, suggest } from '@/lib/core/suggest';
import type { FieldDescription, ModelDescription } from '@/lib/schema/description';
import { isEverywhere, withRequirements } from '@/lib/modules/module-config';
import type { Part } from '../manifests/manifest.js';
import { storedName } from './names.js';
import type { Enum, Model, Module } from './types.js';

/** What other tools call our types. */
const SYNONYMS: Record<string, string> = {
  integer: 'int',
  number: 'float',
  double: 'float',
  bool: 'boolean',
  timestamp: 'datetime',
  varchar: 'string',
  money: 'decimal',
  numeric: 'decimal',
  object: 'json',
};

export const isModel = (type: Model | Enum): type is Model => 'table' in type;

/** Finds `Contact` or `crm.Contact` as `from` sees it, or reports why not. `builtIns` are only for the hint. */
export function lookUp(
  name: string,
  from: Module,
  modules: Module[],
  part: Part,
  builtIns: readonly string[] = [],
): Model | Enum | undefined {
  const [moduleName, local] = name.includes('.')
    ? [name.slice(0, name.indexOf('.')), name.slice(name.indexOf('.') + 1)]
    : [from.name, name];
  const module = modules.find((candidate) => candidate.name === moduleName);
  const typesOf = (owner: Module): (Model | Enum)[] => [...owner.models, ...owner.enums];
  // A release that renames a model must not break the manifests that build on it.
  const renamed = (owner: Module): Model | undefined =>
    owner.stock && !from.stock
      ? owner.models.find(({ formerTable }) => formerTable === storedName(moduleName, local))
      : undefined;
  const found = module && (typesOf(module).find((type) => type.name === local) ?? renamed(module));
  if (found) {
    if (!isEverywhere(module) && !withRequirements([from.name], modules).has(module.name)) {
      part.report(
        `\`${name}\` belongs to a module that \`${from.name}\` does not require.`,
        `Add '${module.name}' to \`requires\` in module.config.mjs.`,
      );
    }
    return found;
  }
  if (module?.incomplete && /^[A-Z]/.test(local)) return undefined;

  const near = [...builtIns, ...typesOf(from).map((type) => type.name)];
  const far = modules
    .filter((other) => other !== from)
    .flatMap((other) => typesOf(other).map((type) => `${other.name}.${type.name}`));
  const synonym =
    builtIns.length > 0 && Object.hasOwn(SYNONYMS, name.toLowerCase()) ? SYNONYMS[name.toLowerCase()] : undefined;
  const likely = synonym ?? far.find((other) => other.endsWith(`.${name}`)) ?? nearest(name, [...near, ...far]);
  return part.report(
    `Unknown ${builtIns.length > 0 ? 'type' : 'model'} \`${name}\`.`,
    likely ? `Did you mean \`${likely}\`?` : suggest(name, near),
  );
}

export function lookUpModel(name: string, from: Module, modules: Module[], part: Part): Model | undefined {
  const found = lookUp(name, from, modules, part);
  return !found || isModel(found) ? found : part.report(`\`${name}\` is an enum, not a model.`);
}

/** Every field of a model, in the order that rows hold them. */
export function allFields(model: Model): FieldDescription[] {
  const builtIn = (key: string, type: FieldDescription['type']): FieldDescription => ({
    name: key,
    key,
    type,
    module: 'core',
    builtIn: true,
  });
  return [
    builtIn('id', 'uuid'),
    ...model.fields.map((field) => field.description),
    builtIn('createdAt', 'datetime'),
    builtIn('updatedAt', 'datetime'),
    builtIn('version', 'int'),
    ...(model.owner ? [builtIn(model.owner, 'uuid')] : []),
  ];
}

/** Finds a field by its name (`company`) or its key (`companyId`), or reports why not. */
export function lookUpField(model: Model, name: string, part: Part): FieldDescription | undefined {
  const fields = allFields(model);
  const found = fields.find((field) => field.name === name || field.key === name);
  if (found || model.incomplete) return found;
  return part.report(
    `\`${model.name}\` has no field \`${name}\`.`,
    suggest(
      name,
      fields.map((field) => field.name),
    ),
  );
}

export const labelOf = (model: Pick<ModelDescription, 'module' | 'name'>): string => `${model.module}.${model.name}`;
