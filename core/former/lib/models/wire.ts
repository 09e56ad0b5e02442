import type { Prisma } from '@/lib/core/db';
import { prismaEnumName, type FieldDescription } from '@/lib/schema/description';

export * from '@/lib/schema/wire';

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
