/** A row as it travels: JSON values by field key. */
export interface WireRow extends Record<string, unknown> {
  id: string;
}

export type Data = Record<string, unknown>;

export const UUID = /^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$/;

export function isUuid(value: unknown): value is string {
  return typeof value === 'string' && UUID.test(value);
}

/** The ids that a relation holds, be it single, empty or `many`. */
export function idsOf(value: unknown): string[] {
  return [value ?? []].flat() as string[];
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}
