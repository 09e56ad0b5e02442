import { isWritable, type Data } from '@/lib/models/description';
import type { Link } from '../coordinators/link.js';
import type { Problem } from '../store/database.js';

/** What the person had entered. */
export function valuesOf({ write, outcome }: Problem): Data {
  const all = write.kind === 'action' ? write.body : write.kind === 'delete' ? {} : write.data;
  // The server names a field as it is called now.
  const clashing = outcome.status === 'clash' && outcome.keys.every((key) => key in all) ? outcome.keys : undefined;
  return clashing ? Object.fromEntries(clashing.map((key) => [key, all[key]])) : all;
}

export function dismiss({ replica }: Link, { id }: Problem): Promise<void> {
  return replica.change(() => replica.database.problems.delete(id));
}

/** Writes it after all: over theirs, or as a new row in place of the deleted one. */
export async function insist(link: Link, problem: Problem): Promise<void> {
  const { replica, writer } = link;
  const { write, outcome, effects, title, row = {} as Data } = problem;
  if (write.kind !== 'update') await writer.queue(write, { effects, title });
  else if (outcome.status === 'refused' || replica.get(write.model, write.rowId))
    await writer.update(write.model, write.rowId, valuesOf(problem));
  else {
    const fields =
      replica.describe(write.model)?.fields.filter((field) => isWritable(field) && field.type !== 'file') ?? [];
    // A link to what was deleted with it would be refused.
    const stands = (target: string | undefined, id: unknown): boolean =>
      !target || !replica.describe(target) || replica.get(target, id as string) !== undefined;
    const values = fields.flatMap(({ key, target, many }): [string, unknown][] => {
      if (many) return [[key, (row[key] as string[] | undefined)?.filter((id) => stands(target, id))]];
      return row[key] !== undefined && stands(target, row[key]) ? [[key, row[key]]] : [];
    });
    await writer.create(write.model, write.rowId, Object.fromEntries(values));
  }
  await dismiss(link, problem);
}
