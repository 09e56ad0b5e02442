import { Prisma } from '@/lib/core/db';
import { isDocument, prismaEnumName, type FieldDescription } from './description.js';

/** A value from the wire, as Prisma takes it. */
export function toStored(field: FieldDescription, value: unknown): unknown {
  if (value === null) return isDocument(field) ? Prisma.DbNull : null;
  if (field.type === 'date' || field.type === 'datetime') return new Date(value as string);
  if (field.type === 'bigint') return BigInt(value as string);
  if (field.type === 'enum') return prismaEnumName(value as string);
  // Prisma would round the last digit of so large a double.
  if (field.type === 'float' && Math.abs(value as number) > Number.MAX_SAFE_INTEGER)
    return new Prisma.Decimal(value as number);
  // Prisma reads meaning into some keys of an object and drops others, but leaves JSON text in its own envelope alone.
  if (isDocument(field)) return { toJSON: () => ({ $type: 'Json', value: JSON.stringify(value) }) };
  return value;
}
