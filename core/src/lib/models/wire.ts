import { Prisma } from '@/lib/core/db';
import { prismaEnumName, type FieldDescription } from './description.js';

/** A value from the wire, as Prisma takes it. */
export function toStored(field: FieldDescription, value: unknown): unknown {
  if (value === null) return field.type === 'json' ? Prisma.DbNull : null;
  if (field.type === 'date' || field.type === 'datetime') return new Date(value as string);
  if (field.type === 'bigint') return BigInt(value as string);
  if (field.type === 'enum') return prismaEnumName(value as string);
  // Prisma reads meaning into some keys of a plain object, but passes on what `toJSON` returns untouched.
  if (field.type === 'json' && typeof value === 'object') return { toJSON: () => value };
  return value;
}

/** How Prisma's value for a field goes on the wire. Undefined when it goes as it is. */
export function wireFormat(field: FieldDescription): ((stored: never) => unknown) | undefined {
  if (field.type === 'datetime') return (time: Date) => time.toISOString();
  if (field.type === 'date') return (day: Date) => day.toISOString().slice(0, 10);
  if (field.type === 'bigint') return (whole: bigint) => whole.toString();
  if (field.type === 'decimal') return (number: Prisma.Decimal) => number.toFixed();
  if (!field.values?.some((value) => value !== prismaEnumName(value))) return undefined;
  const values = new Map(field.values.map((value) => [prismaEnumName(value), value]));
  return (name: string) => values.get(name);
}
