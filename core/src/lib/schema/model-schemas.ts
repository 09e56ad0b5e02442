import type { ModelKey } from '@nexus/sdk';
import { z } from 'zod';
import { zodRefusal } from './zod-refusal.js';
import { clock } from '@/lib/core/clock';
import { invalidFields } from '@/lib/core/errors';
import { describe, memoised } from './catalog.js';
import { isRequired, isWritable, visibleFields, type FieldDescription, type ModelDescription } from './description.js';
import { typeSchema, uuid, valueSchema } from './field-schemas.js';
import type { Data } from './values.js';

export type InputSchema = z.ZodObject<Record<string, z.ZodType>, z.core.$strict>;

export interface ModelSchemas {
  /** What a client may send. */
  create: InputSchema;
  update: InputSchema;
  /** What server code may: the `readOnly` fields too. */
  trustedCreate: InputSchema;
  trustedUpdate: InputSchema;
  row: z.ZodObject;
}

function shapeOf(
  fields: FieldDescription[],
  schemaOf: (field: FieldDescription) => z.ZodType,
): Record<string, z.ZodType> {
  return Object.fromEntries(fields.map((field) => [field.key, schemaOf(field)]));
}

function onCreate(field: FieldDescription): z.ZodType {
  // A required `readOnly` field may still be set by a filter.
  return isRequired(field) && !field.readOnly ? valueSchema(field) : valueSchema(field).optional();
}

function onRead(field: FieldDescription): z.ZodType {
  if (field.many) return z.array(uuid);
  return field.optional ? typeSchema(field).nullable() : typeSchema(field);
}

export const schemasOf = memoised((model: ModelDescription): ModelSchemas => {
  const declared = model.fields.filter((field) => !field.builtIn);
  const open = declared.filter(isWritable);
  const id = valueSchema({ name: 'id', key: 'id', type: 'uuid', module: 'core', optional: true }).optional();
  const version = typeSchema({ type: 'int' })
    .optional()
    .describe('Applies the change only if the row is still at this version.');
  const create = (fields: FieldDescription[]): InputSchema => z.strictObject({ id, ...shapeOf(fields, onCreate) });
  const update = (fields: FieldDescription[]): InputSchema =>
    z.strictObject({ version, ...shapeOf(fields, (field) => valueSchema(field).optional()) });
  return {
    create: create(open),
    update: update(open),
    trustedCreate: create(declared),
    trustedUpdate: update(declared),
    row: z.object(shapeOf(visibleFields(model), onRead)),
  };
});

/** For an action's own schemas: an id, and a model's row as the API sends it. */
export const idSchema = uuid;

export function rowSchema(key: ModelKey): z.ZodObject {
  return schemasOf(describe(key)).row;
}

/** Parses a write, with messages that tell a field which cannot be set from one which does not exist. */
export function parseInput(model: ModelDescription, schema: InputSchema, input: unknown): Data {
  const result = schema.safeParse(input);
  if (result.success) return Object.fromEntries(Object.entries(result.data).filter(([, value]) => value !== undefined));
  const hidden = new Set(model.fields.filter((field) => field.hidden).map((field) => field.key));
  const fields = {
    ...zodRefusal(
      result.error,
      Object.keys(schema.shape).filter((key) => !hidden.has(key)),
    ).fields,
  };
  for (const { key } of visibleFields(model))
    if (Object.hasOwn(fields, key) && !(key in schema.shape)) fields[key] = 'Cannot be set.';
  throw invalidFields(fields);
}

/** Fills in the defaults, so that filters see the row as it will be. */
export function withDefaults(model: ModelDescription, data: Data): Data {
  const filled = { ...data };
  for (const { key, type, default: value } of model.fields) {
    if (value === undefined || filled[key] !== undefined) continue;
    filled[key] =
      type === 'datetime' && value === 'now'
        ? clock.now().toISOString()
        : type === 'json'
          ? structuredClone(value)
          : value;
  }
  return filled;
}
