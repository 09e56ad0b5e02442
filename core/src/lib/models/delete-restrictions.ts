import { stillReferenced } from '@/lib/api/database-refusals';
import { asSystem } from '@/lib/core/context';
import { runStatement } from '@/lib/core/sql/run-statement';
import { describe, referencesTo, type Reference } from '@/lib/schema/catalog';
import { linkTable, type ModelDescription } from '@/lib/schema/description';
import { onlyUnlinks } from './delete-reach.js';
import type { ModelStore } from './model-store.js';
import { AS_A_KEY } from './remove-rows.js';

/** For each model that a deletion reaches: conditions on its table, of which a doomed row meets one. */
type Doomed = Map<ModelDescription, string[]>;

const withOwner = ({ owner }: ModelDescription, column: string): string =>
  owner ? `"${owner}", "${column}"` : `"${column}"`;

function pointsAt({ model, field }: Reference, condition: string): string {
  const target = describe(field.target);
  const rows = `SELECT ${withOwner(target, 'id')} FROM "${target.table}" WHERE ${condition}`;
  if (!field.many) return `(${withOwner(target, field.key)}) IN (${rows})`;
  const links = `"${linkTable(model.table, field.name)}" WHERE (${withOwner(target, 'targetId')}) IN (${rows})`;
  return `(${withOwner(model, 'id')}) IN (SELECT ${withOwner(model, 'sourceId')} FROM ${links})`;
}

function follow(doomed: Doomed, model: ModelDescription, condition: string, path: ModelDescription[]): Doomed {
  doomed.set(model, [...(doomed.get(model) ?? []), condition]);
  for (const reference of referencesTo(model))
    if (reference.field.onDelete === 'cascade' && !onlyUnlinks(reference) && !path.includes(reference.model))
      follow(doomed, reference.model, pointsAt(reference, condition), [...path, reference.model]);
  return doomed;
}

/** What the foreign keys would say of a deletion, asked beforehand: one that runs as a job can no longer be refused. */
export async function assertUnrestricted({ model: root, ownerId }: ModelStore, id: string): Promise<void> {
  const doomed = follow(new Map(), root, root.owner ? `id = $1 AND "${root.owner}" = $2` : 'id = $1', [root]);
  for (const [target, conditions] of doomed) {
    for (const reference of referencesTo(target).filter(({ field }) => field.onDelete === 'restrict')) {
      const { model } = reference;
      const goesToo = [
        'false',
        ...(doomed.get(model) ?? []),
        ...(model.scope === root.owns ? [`"${model.owner}" = $1`] : []),
        ...(model.owner ? [`"${model.owner}" IN (SELECT id FROM nexus.deletion WHERE owner IS NULL)`] : []),
      ];
      for (const condition of conditions) {
        const text = `SELECT FROM "${model.table}" WHERE ${pointsAt(reference, condition)} AND (${goesToo.join(' OR ')}) IS NOT TRUE LIMIT 1`;
        const { rowCount } = await asSystem(AS_A_KEY, () =>
          runStatement({ text, values: root.owner ? [id, ownerId] : [id] }),
        );
        if (rowCount) throw stillReferenced(model);
      }
    }
  }
}
