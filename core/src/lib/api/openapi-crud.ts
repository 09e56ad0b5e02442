import type { ModelDescription } from '@/lib/schema/description';
import { linksOf } from '@/lib/schema/links';
import { schemasOf } from '@/lib/schema/model-schemas';
import { nounOf } from '@/lib/schema/words';
import type { ApiOptions } from './api-docs.js';
import { jsonSchema, META, ref, type Contract, type JsonSchema, type Parameter } from './openapi-parts.js';
import { listParameters, projectionParameters as projection, summaryParameters } from './openapi-query.js';

const ID: JsonSchema = { type: 'string', format: 'uuid' };
const IN_PATH: Parameter = { name: 'id', in: 'path', required: true, schema: ID };

const GROUP: JsonSchema = {
  type: 'object',
  description: 'Keyed by the groups and measures as they were written.',
  properties: { count: { type: 'integer', description: 'When it is among the measures.' } },
  additionalProperties: { type: ['string', 'number', 'boolean', 'null'] },
};

/** Adds a model's row to the document, with the rows that it can include. */
function rowOf(model: ModelDescription, schemas: Record<string, JsonSchema>): JsonSchema {
  if (Object.hasOwn(schemas, `${model.table}Row`)) return ref(`${model.table}Row`);
  const { properties = {} } = jsonSchema(schemasOf(model).row, 'output');
  const description = 'With `select`, it has only `id` and the fields that were named.';
  schemas[`${model.table}Row`] = { type: 'object', description, properties, required: Object.keys(properties) };
  for (const { name, to, list } of linksOf(model).values()) {
    const row = rowOf(to, schemas);
    const shape = list ? { type: 'array', items: row } : { anyOf: [row, { type: 'null' }] };
    properties[name] = { ...shape, description: `With \`include=${name}\`.` };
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
  if (operation === 'summary') {
    const summary = `Count and total ${nounOf(model.plural)}, by groups`;
    return { summary, parameters: summaryParameters(model), data: { type: 'array', items: GROUP } };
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
