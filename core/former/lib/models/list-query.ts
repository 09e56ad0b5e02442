import type { FieldDescription, ModelDescription } from '@/lib/schema/description';
import { linksAlong } from '@/lib/schema/links';

export * from '@/lib/schema/list-query';
export { fieldOf } from '@/lib/schema/links';
export { conditionsOf } from '@/lib/schema/where';

export const relationOf = (model: ModelDescription, name: string): FieldDescription =>
  linksAlong(model, [name], 'include', () => undefined)[0]?.field as FieldDescription;
