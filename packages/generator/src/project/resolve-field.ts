import type { JsonValue } from '@nexus/sdk';
import { isDocument, isNumber, isText, linkTable, SCALAR_TYPES, type FieldDescription } from '@/lib/schema/description';
import { DEFAULT_MAX, typeSchema, valueSchema } from '@/lib/schema/field-schemas';
import { formatPlace } from '@/lib/modules/problems';
import type { Part } from '../manifests/manifest.js';
import { bytesOf, fieldSchema, nameSchemas, sizeSchema, type FieldManifest } from '../manifests/schemas.js';
import { allFields, isModel, labelOf, lookUp } from './lookup.js';
import { fitsDatabase, relationKey } from './names.js';
import type { Field, Model, Module } from './types.js';

/** A row with one of these would stop acting as plain data. */
export const UNUSABLE = [...Object.getOwnPropertyNames(Object.prototype), 'toJSON'];
/** Prisma puts each relation on its promises, as a method. */
const UNUSABLE_FOR_RELATIONS = ['then', 'catch', 'finally', 'spec'];
const MAX_FIELDS = 200;
const MAX_LINKS = 1000;

/** Pairs of settings that contradict each other, or a setting and a type. */
function checkCombination(given: FieldManifest, field: FieldDescription, part: Part): void {
  const relation = field.type === 'relation';
  const rules: [keyof FieldManifest, boolean | undefined, string][] = [
    ['search', !isText(field) && !relation, 'is for string, text, email and url fields, and for relations'],
    ['inverse', !relation, 'is for relations'],
    ['inverse', given.hidden, 'would reveal a hidden value'],
    ['search', given.hidden, 'would reveal a hidden value'],
    ['unique', given.hidden, 'would reveal a hidden value, through the error for a duplicate'],
    ['unique', isDocument(field) || given.many, 'is not for json, file or `many` fields'],
    ['index', isDocument(field), 'is not for json or file fields'],
    ...(['hidden', 'default', 'min'] as const).map((key): [typeof key, boolean, string] => [
      key,
      field.type === 'file',
      'is not for files',
    ]),
    ['many', !relation, 'is for relations. For a list of plain values, use json'],
    ['onDelete', !relation, 'is for relations'],
    [
      'onDelete',
      given.onDelete === 'setNull' && !given.optional && !given.many,
      'can be `setNull` only with `optional: true`',
    ],
    ['default', relation, 'is not for relations'],
  ];
  for (const [key, broken, why] of rules) {
    if (broken && given[key] !== undefined && (given[key] !== false || key === 'default'))
      part.at(key).reportName(`\`${key}\` ${why}.`);
  }
}

function resolveLimits(given: FieldManifest, field: FieldDescription, part: Part): void {
  const counts = isText(field) || field.many;
  for (const key of ['min', 'max'] as const) {
    const value = given[key];
    if (value === undefined) continue;
    if (field.type === 'file') {
      const size = key === 'max' ? part.at(key).parse(sizeSchema) : undefined;
      if (size !== undefined) field.max = bytesOf(size);
      continue;
    }
    if (!counts && !isNumber(field) && !field.type.startsWith('date')) {
      part.at(key).reportName(`\`${key}\` is for texts, numbers, dates and \`many\` relations.`);
      continue;
    }
    const result = typeSchema(counts ? { type: 'int' } : field).safeParse(
      field.type === 'float' ? Number(value) : value,
    );
    if (!result.success) part.at(key).report(`\`${key}\`: ${result.error.issues[0]?.message}`);
    else if (counts && Number(value) < (key === 'max' ? 1 : 0))
      part.at(key).report(`\`${key}\` is a count, so it cannot be ${value}.`);
    else if (field.many && Number(value) > MAX_LINKS)
      part.at(key).report(`A \`many\` relation holds at most ${MAX_LINKS} links.`);
    else field[key] = result.data as number | string;
  }
  const { min, max = counts ? DEFAULT_MAX[field.type] : undefined } = field;
  if (min === undefined || max === undefined) return;
  if (field.type.startsWith('date') ? min > max : Number(min) > Number(max))
    part.at('min').report(`\`min\` is above \`max\` (${max}).`);
}

function resolveDefault(given: unknown, field: FieldDescription, part: Part): void {
  if (given === undefined || field.type === 'relation' || field.type === 'file' || (given === null && field.optional))
    return;
  if (field.type === 'datetime' && given === 'now') return void (field.default = given);
  const text =
    typeof given === 'string' || typeof given === 'number' || typeof given === 'boolean' ? String(given) : given;
  const value =
    field.type === 'enum' ? text : field.type === 'float' && typeof given === 'string' ? Number(given) : given;
  const result = valueSchema({ ...field, default: given as JsonValue }).safeParse(value);
  if (!result.success)
    return part.at('default').report(`The default does not fit the field. ${result.error.issues[0]?.message}`);
  if (result.data !== null) field.default = result.data as JsonValue;
}

function checkRelation(model: Model, target: Model, part: Part): void {
  if (target.scope === 'global' || target.scope === model.scope) return;
  part.report(
    `A ${model.scope} model cannot refer to \`${target.name}\`, which is a ${target.scope} model.`,
    'A relation leads to a model of the same scope, or to a global one.',
  );
}

function isNameFree(model: Model, field: FieldDescription, part: Part): boolean {
  const names = [field.name, field.key];
  const taken = allFields(model).find((other) => names.includes(other.name) || names.includes(other.key));
  const holder = model.fields.find((other) => other.description === taken);
  const name = taken && names.includes(taken.key) ? taken.key : field.name;
  if (taken?.builtIn)
    part.reportName(`Every ${model.scope} model already has \`${name}\`.`, 'Remove this field, or rename it.');
  else if (taken && holder) {
    const who = taken.module === field.module ? 'Two fields' : `Both \`${taken.module}\` and \`${field.module}\``;
    part.reportName(
      `${who} give \`${labelOf(model)}\` the name \`${name}\`.`,
      `The other is at ${formatPlace(holder.part.place)}.`,
    );
  } else if (UNUSABLE.includes(field.name) || (field.target && UNUSABLE_FOR_RELATIONS.includes(field.name))) {
    part.reportName(`\`${field.name}\` already has a meaning on JavaScript objects, so it cannot name this field.`);
  } else if (field.many && !fitsDatabase(linkTable(model.table, field.name))) {
    part.reportName(
      `The table for these links, ${linkTable(model.table, field.name)}, would have a name of over 63 characters.`,
    );
  } else if (model.fields.length >= MAX_FIELDS) part.reportName(`A model holds at most ${MAX_FIELDS} fields.`);
  else return true;
  return false;
}

function resolveField(model: Model, name: string, part: Part, module: Module, modules: Module[]): Field | undefined {
  const named = part.hasValidName(nameSchemas.field);
  const shorthand = typeof part.value === 'string';
  const given = part.parse(fieldSchema, shorthand ? { type: part.value } : (part.value ?? {}));
  const typePart = shorthand ? part : part.at('type');
  if (typeof typePart.value !== 'string') return undefined;
  const scalar = SCALAR_TYPES.find((type) => type === typePart.value);
  const found = scalar ? undefined : lookUp(typePart.value, module, modules, typePart, SCALAR_TYPES);
  if (!named || !given || !(scalar ?? found)) return undefined;

  const target = found && isModel(found) ? found : undefined;
  const enumType = found && !isModel(found) ? found : undefined;
  const many = target && given.many;
  const flags = {
    optional: given.optional && !many,
    search: given.search,
    hidden: given.hidden,
    readOnly: given.readOnly,
    many,
  };
  const description: FieldDescription = {
    name,
    key: target ? relationKey(name, many) : name,
    ...(given.renamedFrom && { formerKey: target ? relationKey(given.renamedFrom, many) : given.renamedFrom }),
    type: scalar ?? (target ? 'relation' : 'enum'),
    module: module.name,
    ...Object.fromEntries(Object.entries(flags).filter(([, on]) => on)),
    ...(enumType && { values: enumType.values }),
    ...(target && { target: target.key, onDelete: given.onDelete ?? 'restrict' }),
  };
  checkCombination(given, description, part);
  resolveLimits(given, description, part);
  resolveDefault(given.default, description, part);
  if (target) checkRelation(model, target, typePart);
  if (!isNameFree(model, description, part)) return undefined;
  return {
    description,
    unique: given.unique,
    index: given.index,
    renamedFrom: given.renamedFrom,
    inverse: given.inverse,
    enum: enumType,
    target,
    part,
  };
}

/** Adds the fields that a module declares to a model, its own or another's. Returns them. */
export function addFields(model: Model, fields: Part, module: Module, modules: Module[]): Field[] {
  return fields.entries().flatMap(([name, part]) => {
    const field = resolveField(model, name, part, module, modules);
    if (field) model.fields.push(field);
    else model.incomplete = true;
    return field ?? [];
  });
}
