import { describe } from '@/lib/schema/catalog';
import {
  isDocument,
  LIST_PARAMETERS,
  operatorsOf,
  visibleFields,
  type ModelDescription,
} from '@/lib/schema/description';
import { typeSchema } from '@/lib/schema/field-schemas';
import { DEFAULT_TAKE, MAX_TAKE } from '@/lib/schema/list-query';
import { schemasOf } from '@/lib/schema/model-schemas';
import { nounOf } from '@/lib/schema/words';
import type { ApiOptions } from './api-docs.js';
import { jsonSchema, ref, type Contract, type JsonSchema, type Parameter } from './openapi-parts.js';

const ID: JsonSchema = { type: 'string', format: 'uuid' };
const IN_PATH: Parameter = { name: 'id', in: 'path', required: true, schema: ID };

const META: JsonSchema = {
  type: 'object',
  properties: { nextCursor: { type: ['string', 'null'] }, total: { type: 'integer' } },
  required: ['nextCursor'],
};

const query = (name: string, description: string, schema: JsonSchema): Parameter => ({
  name,
  in: 'query',
  description,
  schema,
});

function listOf(name: string, description: string, values: string[]): Parameter[] {
  return values.length > 0
    ? [{ ...query(name, description, { type: 'array', items: { type: 'string', enum: values } }), explode: false }]
    : [];
}

function projection(model: ModelDescription): Parameter[] {
  const fields = visibleFields(model);
  return [
    ...listOf(
      'select',
      'Only these fields, and `id`.',
      fields.map(({ key }) => key),
    ),
    ...listOf(
      'include',
      'Related rows to add.',
      fields.filter(({ target }) => target).map(({ name }) => name),
    ),
  ];
}

function listParameters(model: ModelDescription): Parameter[] {
  const searched = model.fields.filter((field) => field.search).map(({ key }) => key);
  const filters = visibleFields(model).flatMap((field) => {
    const others = operatorsOf(field).filter((operator) => operator !== 'eq');
    if (isDocument(field)) return [query(`${field.key}.isNull`, 'Has no value.', { type: 'boolean' })];
    const name = (LIST_PARAMETERS as readonly string[]).includes(field.key) ? `${field.key}.eq` : field.key;
    return [query(name, `Equals. Also \`${field.key}.\` with ${others.join(', ')}.`, jsonSchema(typeSchema(field)))];
  });
  return [
    ...(searched.length > 0
      ? [query('search', `Text to find in ${searched.join(', ')}, in any letter case.`, { type: 'string' })]
      : []),
    query('orderBy', 'Such as `createdAt:desc,id`.', { type: 'string', default: 'createdAt:desc' }),
    query('take', 'Rows in a page.', { type: 'integer', minimum: 1, maximum: MAX_TAKE, default: DEFAULT_TAKE }),
    query('cursor', 'The `meta.nextCursor` of the page before.', { type: 'string' }),
    query('skip', 'Rows to pass over, in place of a cursor.', { type: 'integer', minimum: 0 }),
    query('total', 'Adds `meta.total`.', { type: 'boolean' }),
    ...projection(model),
    ...filters,
  ];
}

/** Adds a model's row to the document, with the rows that it can include. Only `id` survives every `select`. */
function rowOf(model: ModelDescription, schemas: Record<string, JsonSchema>): JsonSchema {
  if (Object.hasOwn(schemas, `${model.table}Row`)) return ref(`${model.table}Row`);
  const { properties = {} } = jsonSchema(schemasOf(model).row, 'output');
  schemas[`${model.table}Row`] = { type: 'object', properties, required: ['id'] };
  for (const field of visibleFields(model).filter(({ target }) => target)) {
    const row = rowOf(describe(field.target), schemas);
    const shape = field.many ? { type: 'array', items: row } : { anyOf: [row, { type: 'null' }] };
    properties[field.name] = { ...shape, description: `With \`include=${field.name}\`.` };
  }
  return ref(`${model.table}Row`);
}

export function describeCrud(
  { model, operation }: NonNullable<ApiOptions['crud']>,
  schemas: Record<string, JsonSchema>,
): Contract {
  const one = `${/^[aeio]/i.test(model.name) ? 'an' : 'a'} ${nounOf(model.name)}`;
  if (operation === 'delete') {
    return {
      summary: `Delete ${one}`,
      parameters: [IN_PATH],
      data: { type: 'object', properties: { id: ID }, required: ['id'] },
    };
  }
  const data = rowOf(model, schemas);
  if (operation === 'list') {
    return {
      summary: `List ${nounOf(model.plural)}`,
      parameters: listParameters(model),
      data: { type: 'array', items: data },
      meta: META,
    };
  }
  if (operation === 'get') return { summary: `Get ${one}`, parameters: [IN_PATH, ...projection(model)], data };
  const body = jsonSchema(schemasOf(model)[operation]);
  if (operation === 'create') return { summary: `Create ${one}`, parameters: projection(model), body, data };
  return { summary: `Change ${one}`, parameters: [IN_PATH, ...projection(model)], body, data };
}
