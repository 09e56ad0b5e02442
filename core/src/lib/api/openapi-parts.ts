import { z } from 'zod';

export interface JsonSchema extends Record<string, unknown> {
  $ref?: string;
  type?: string | string[];
  format?: string;
  description?: string;
  enum?: unknown[];
  anyOf?: JsonSchema[];
  allOf?: JsonSchema[];
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  required?: string[];
}

export interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header';
  required?: boolean;
  description?: string;
  explode?: boolean;
  schema: JsonSchema;
}

/** What an endpoint takes and gives. */
export interface Contract {
  summary: string;
  parameters: Parameter[];
  body?: JsonSchema | undefined;
  data: JsonSchema;
  meta?: JsonSchema;
}

export const ref = (name: string): JsonSchema => ({ $ref: `#/components/schemas/${name}` });

export function jsonSchema(schema: z.ZodType, io: 'input' | 'output' = 'input'): JsonSchema {
  const converted = z.toJSONSchema(schema, {
    io,
    unrepresentable: 'any',
    override({ jsonSchema: part }) {
      // Anything, or null, is anything.
      if (part.anyOf?.some((option) => Object.keys(option).length === 0)) delete part.anyOf;
      if (part.format) delete part.pattern;
    },
  });
  // A recursive schema refers to its own root, which here would be the document's; that part is left open.
  return JSON.parse(
    JSON.stringify(converted, (key, value: unknown) => (/^\$(schema|ref|defs)$/.test(key) ? undefined : value)),
  ) as JsonSchema;
}

export const META: JsonSchema = {
  type: 'object',
  properties: {
    nextCursor: { type: ['string', 'null'] },
    total: { type: 'integer' },
    truncated: { type: 'array', items: { type: 'string' }, description: 'The included paths at which a list was cut.' },
  },
  required: ['nextCursor'],
};
