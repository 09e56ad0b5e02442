import { isDeepStrictEqual } from 'node:util';
import { jobs } from '@nexus/agent';
import type { StoredFile } from '@/lib/api';
import { asSystem, runAs, type Operation } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { invalidFields } from '@/lib/core/errors';
import { describe } from '@/lib/models';
import type { WireRow } from '@/lib/models/description';
import { HookSystem, type Change } from '@/lib/modules/hooks';
import { fileKeysOf } from '../file-fields.js';
import { uploaderOf } from '../services/storing-service.js';

const REASON = 'uploads are kept apart from all tenant data';

/** It must be the actor's own, unused and described truly. Otherwise an id would be enough to read a file. */
async function attach(
  file: StoredFile,
  key: string,
  place: { rowId: string; ownerId: string | null },
  { actor }: Operation,
): Promise<void> {
  const where = { ...file, state: 'loose', uploader: actor ? uploaderOf(actor) : '' } as const;
  const { count } = await asSystem(REASON, () =>
    db.filesUpload.updateMany({ where, data: { ...place, state: 'attached' } }),
  );
  if (count === 0) throw invalidFields({ [key]: 'Not a new upload of yours. Upload the file again.' });
}

async function follow(changes: Change[], operation: Operation): Promise<void> {
  const [dropped, owners]: [string[], string[]] = [[], []];
  for (const change of changes) {
    const model = describe(change.model);
    const { before, after } = change as unknown as Record<'before' | 'after', WireRow | null>;
    // The database takes their rows along, unseen by any hook.
    if (before && !after && (change.model === 'team.team' || change.model === 'user.user')) owners.push(before.id);
    for (const key of fileKeysOf(model)) {
      const [old, next] = [before?.[key], after?.[key]] as (StoredFile | null | undefined)[];
      if (isDeepStrictEqual(old, next)) continue;
      if (old) dropped.push(old.id);
      if (next && after)
        await attach(next, key, { rowId: after.id, ownerId: model.owner && (after[model.owner] as string) }, operation);
    }
  }
  if (dropped.length + owners.length === 0) return;
  const where = {
    OR: [{ id: { in: dropped } }, { ownerId: { in: owners } }, { uploader: { in: owners }, state: 'loose' as const }],
  };
  const { count } = await asSystem(REASON, () => db.filesUpload.updateMany({ where, data: { state: 'discarded' } }));
  if (count > 0) await runAs(null, () => jobs.enqueue('files.sweep', {}));
}

export function init(): void {
  HookSystem.onChange(follow);
}
