import { describe } from '@/lib/schema/catalog';
import type { ModelDescription } from '@/lib/schema/description';
import { fieldOf } from '@/lib/schema/links';
import { idsOf, type Data } from '@/lib/schema/values';
import { ModelStore } from './model-store.js';

/** For values that were read as someone else: takes out of each `many` relation what a policy hides from the current actor. */
export async function hideLinks<Row extends Data>(model: ModelDescription, given: Row[]): Promise<Row[]> {
  let rows = given;
  for (const { key, many, target: targetKey } of model.fields) {
    const target = many && describe(targetKey);
    const ids = target && target.hasPolicy ? [...new Set(rows.flatMap((row) => idsOf(row[key])))] : [];
    if (!target || ids.length === 0) continue;
    const found = await new ModelStore(target, null).byIds(ids, [fieldOf(target, 'id', key)]);
    const visible = new Set(found.map(({ id }) => id));
    rows = rows.map((row) => (row[key] ? { ...row, [key]: idsOf(row[key]).filter((id) => visible.has(id)) } : row));
  }
  return rows;
}
