import { idsOf, type Data, type WireRow } from '@/lib/models/description';
import type { SyncedModel } from './protocol.js';

/** What a write is expected to do to one row. It is shown until the server's own result has been pulled. */
export interface Effect {
  model: string;
  id: string;
  /** Null deletes the row. */
  values: Data | null;
  /** What the row starts from if it is not there. Without this, a missing row stays missing. */
  blank?: Data;
}

/** Applying an effect to a row that already has it changes nothing, so a pull may overtake a write's answer. */
export function applyEffects(rows: Map<string, WireRow>, effects: Effect[]): void {
  for (const { id, values, blank } of effects) {
    const row = rows.get(id) ?? blank;
    if (values === null) rows.delete(id);
    else if (row) rows.set(id, { ...row, ...values, id, version: Number(row['version'] ?? 0) + 1 });
  }
}

export function blankRow({ fields }: SyncedModel, now: string, owner: Data): Data {
  const values = fields
    .filter(({ hidden }) => !hidden)
    .map(({ key, many, type, default: given }): [string, unknown] => [
      key,
      many ? [] : type === 'datetime' && given === 'now' ? now : (given ?? null),
    ]);
  return { ...Object.fromEntries(values), ...owner, createdAt: now, updatedAt: now, version: 0 };
}

/** A deletion, with what `cascade` and `setNull` will do. `restrict` is left to the server. */
export function deletionOf(
  models: SyncedModel[],
  rowsOf: (model: string) => WireRow[],
  model: string,
  id: string,
): Effect[] {
  const doomed = new Map([[model, new Set([id])]]);
  const unlinked: Effect[] = [];
  const waves = [{ target: model, ids: new Set([id]) }];
  for (const { target, ids } of waves) {
    for (const { key: from, fields } of models) {
      for (const { key, many, onDelete } of fields.filter((field) => field.target === target)) {
        const gone = doomed.get(from) ?? new Set<string>();
        const refers = (row: WireRow): boolean => !gone.has(row.id) && idsOf(row[key]).some((other) => ids.has(other));
        const rows = onDelete === 'restrict' ? [] : rowsOf(from).filter(refers);
        for (const row of rows) {
          const left = many ? idsOf(row[key]).filter((other) => !ids.has(other)) : null;
          if (many || onDelete === 'setNull') unlinked.push({ model: from, id: row.id, values: { [key]: left } });
          else doomed.set(from, gone.add(row.id));
        }
        const next = rows.filter((row) => gone.has(row.id)).map((row) => row.id);
        if (next.length > 0) waves.push({ target: from, ids: new Set(next) });
      }
    }
  }
  return [
    ...unlinked,
    ...[...doomed].flatMap(([key, ids]) => [...ids].map((one) => ({ model: key, id: one, values: null }))),
  ];
}
