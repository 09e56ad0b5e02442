import { camelCase, kebabCase } from 'change-case';
import type { z } from 'zod';
import { TEAM_ROLES } from '@/lib/core/actor';
import { isDocument, isRequired, type AccessRole, type ModelScope } from '@/lib/schema/description';
import { formatPlace } from '@/lib/modules/problems';
import type { Part } from '../manifests/manifest.js';
import {
  enumSchema,
  extensionSchema,
  modelSchema,
  modelsFileSchema,
  nameSchemas,
  flagSchemas,
  type ModelManifest,
} from '../manifests/schemas.js';
import { labelOf, lookUpField, lookUpModel } from './lookup.js';
import { fitsDatabase, pascalOf, pluralOf, storedName } from './names.js';
import { addFields } from './resolve-field.js';
import type { Enum, Model, Module } from './types.js';

export const PRISMA_NAMES =
  'Prisma PrismaClient Promise Array Record String Int BigInt Float Decimal Boolean DateTime Json Bytes'.split(' ');

/** For each scope, the roles that make sense; then the defaults for read, write and delete. */
const ACCESS: Record<ModelScope, [AccessRole[], AccessRole, AccessRole, AccessRole]> = {
  team: [[...TEAM_ROLES, 'none'], 'viewer', 'member', 'admin'],
  user: [['user', 'operator', 'none'], 'user', 'user', 'user'],
  global: [['public', 'user', 'operator', 'none'], 'operator', 'operator', 'operator'],
  system: [['none'], 'none', 'none', 'none'],
};

function resolveEnum(module: Module, name: string, part: Part): Enum {
  const resolved: Enum = { module: module.name, name, type: storedName(module.name, name), values: [], renames: {} };
  for (const [index, item] of (part.parse(enumSchema) ?? []).entries()) {
    const value = String(typeof item === 'object' ? item.value : item);
    if (
      !/^[\p{L}\p{N}]([\p{L}\p{M}\p{N} _.+/-]*[^ ])?$/u.test(value) ||
      /[,"'\\\p{Cc}]/u.test(value) ||
      !fitsDatabase(value)
    ) {
      part
        .at(index)
        .report(
          `\`${value}\` cannot be an enum value.`,
          'Use up to 63 letters, digits, spaces, hyphens and underscores.',
        );
    } else if (resolved.values.includes(value)) part.at(index).report(`\`${value}\` is listed twice.`);
    resolved.values.push(value);
    if (typeof item === 'object') resolved.renames[value] = String(item.renamedFrom);
  }
  return resolved;
}

function declareModel(module: Module, name: string, part: Part, flags: Record<string, z.ZodType>): Model {
  const given = part.parse(modelSchema.extend(flags), part.value ?? {}) as
    (ModelManifest & Record<string, unknown>) | undefined;
  const scope = given?.scope ?? 'team';
  const [roles, read, write, remove] = ACCESS[scope];
  for (const [operation, role] of Object.entries(given?.access ?? {})) {
    if (!roles.includes(role))
      part
        .at('access', operation)
        .report(`A ${scope} model has no role \`${role}\`.`, `Choose from: ${roles.join(', ')}.`);
  }
  if (given?.policy && scope === 'system')
    part.at('policy').reportName('A system model is open to `asSystem` alone, so it takes no policy.');
  if (given?.owns && scope !== 'global') part.at('owns').reportName('Only a global model can own a scope.');
  const [former, formerModule = module.name] = given?.renamedFrom?.split('.').reverse() ?? [];
  return {
    key: `${module.name}.${camelCase(name, { mergeAmbiguousCharacters: true })}`,
    formerKey: former && `${formerModule}.${camelCase(former, { mergeAmbiguousCharacters: true })}`,
    module: module.name,
    name,
    plural: given?.plural ? pascalOf(given.plural) : pluralOf(name),
    table: storedName(module.name, name),
    path: null,
    scope,
    owner: scope === 'team' ? 'teamId' : scope === 'user' ? 'userId' : null,
    access: { read, write, delete: remove, ...given?.access },
    flags: Object.fromEntries(Object.keys(flags).map((key) => [key, given?.[key] === true])),
    fields: [],
    indexes: [],
    policy: given?.policy,
    owns: given?.owns,
    deleteInBackground: given?.deleteInBackground ? true : undefined,
    formerTable: former && storedName(formerModule, former),
    incomplete: !given,
    part,
  };
}

/** Names every enum and model first, so that fields can refer to any of them. */
function declareTypes(
  module: Module,
  file: Part,
  flags: Record<string, z.ZodType>,
  claim: (name: string, label: string, part: Part) => void,
): void {
  file.parse(modelsFileSchema);
  for (const kind of ['enums', 'models']) {
    for (const [name, part] of file.at(kind).entries()) {
      part.hasValidName(nameSchemas.type);
      const stored = storedName(module.name, name);
      if (PRISMA_NAMES.includes(stored))
        part.reportName(`Prisma reserves the name \`${stored}\`.`, 'Rename it, or its module.');
      if (!fitsDatabase(stored)) part.reportName(`Its name in the database, ${stored}, would have over 63 characters.`);
      claim(`the name ${stored.toLowerCase()}`, `${module.name}.${name}`, part);
      if (kind === 'enums') module.enums.push(resolveEnum(module, name, part));
      else module.models.push(declareModel(module, name, part, flags));
    }
  }
  for (const model of module.models) {
    claim(`the path /${module.name}/${kebabCase(model.plural)}`, labelOf(model), model.part);
    if (model.owns) claim(`the scope ${model.owns}`, labelOf(model), model.part);
  }
}

function addIndexes(model: Model): void {
  for (const kind of ['indexes', 'unique'] as const) {
    const sets = model.part.at(kind);
    // `unique: [a, b]` is one set; `unique: [[a, b], [c]]` is two.
    const flat = sets.items().length > 0 && sets.items().every(({ value }) => typeof value === 'string');
    for (const set of flat && kind === 'unique' ? [sets] : sets.items()) {
      const keys = (Array.isArray(set.value) ? set.items() : [set]).flatMap((part) => {
        const field = lookUpField(model, String(part.value), part);
        if (field && (field.many || isDocument(field))) part.report(`\`${field.name}\` cannot be part of an index.`);
        if (field?.hidden && kind === 'unique')
          part.report('`unique` would reveal a hidden value, through the error for a duplicate.');
        return field && field.key !== model.owner ? [field.key] : [];
      });
      if (keys.length > 0 || model.owner) model.indexes.push({ keys: [...new Set(keys)], unique: kind === 'unique' });
    }
  }
}

function extendModels(module: Module, file: Part, modules: Module[]): void {
  for (const [name, part] of file.at('extend').entries()) {
    const model = lookUpModel(name, module, modules, part);
    if (!model || !part.parse(extensionSchema)) continue;
    for (const field of addFields(model, part.at('fields'), module, modules)) {
      if (!isRequired(field.description) || field.part.at('default').value !== undefined) continue;
      field.part.reportName(
        `A field added to \`${labelOf(model)}\` must be optional or have a default.`,
        `The code of \`${model.module}\` creates rows without it.`,
      );
    }
  }
}

export function resolveModels(modules: Module[], files: Map<Module, Part>): void {
  const claims = new Map<string, { label: string; part: Part }>();
  const flags = flagSchemas(modules);
  for (const [module, file] of files) {
    declareTypes(module, file, flags, (name, label, part) => {
      const other = claims.get(name);
      if (other)
        part.reportName(
          `Both \`${other.label}\` and \`${label}\` would take ${name}.`,
          `The other is at ${formatPlace(other.part.place)}.`,
        );
      else claims.set(name, { label, part });
    });
  }
  for (const module of modules)
    for (const model of module.models) addFields(model, model.part.at('fields'), module, modules);
  const models = modules.flatMap((module) => module.models);
  for (const model of models) addIndexes(model);
  for (const [module, file] of files) extendModels(module, file, modules);

  for (const model of models) {
    if (model.owner && !claims.has(`the scope ${model.scope}`) && !modules.some((module) => module.incomplete)) {
      model.part.reportName(
        `No model has \`owns: ${model.scope}\`, so there can be no ${model.scope} models.`,
        `Restore the module \`${model.scope}\`.`,
      );
    }
  }
}
