import { z } from 'zod';

function inner(schema: unknown): unknown {
  const wrapped = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable;
  return wrapped ? inner(schema.unwrap()) : schema;
}

function convert(schema: unknown, text: string): unknown {
  if (schema instanceof z.ZodNumber && /^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  if (schema instanceof z.ZodBoolean && /^(true|false)$/.test(text)) return text === 'true';
  return text;
}

/** A query holds only text. This gives each value the type that the schema expects, so one schema serves both. */
export function inputFromQuery(schema: z.ZodType, query: URLSearchParams): Record<string, unknown> {
  const shape: Record<string, unknown> = schema instanceof z.ZodObject ? schema.shape : {};
  const entries = [...new Set(query.keys())].map((name): [string, unknown] => {
    const type = inner(shape[name]);
    const values = query.getAll(name);
    if (type instanceof z.ZodArray) return [name, values.map((text) => convert(inner(type.element), text))];
    return [name, values.length > 1 ? values : convert(type, values[0] ?? '')];
  });
  return Object.fromEntries(entries);
}
