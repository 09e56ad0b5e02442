import type { ModelKey, StoredFile } from '@/lib/api';
import type { ApiActor } from '@/lib/api/context';
import { enterTeam } from '@/lib/server';
import { asSystem, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { CrudService } from '@/lib/models/crud-service';
import type { Data, ModelDescription } from '@/lib/models/description';
import { mayRead } from '@/lib/models';
import { fileKeysOf, modelsWithFiles } from '../file-fields.js';
import { uploaderOf } from './storing-service.js';

interface Place {
  id: string;
  rowId: string | null;
  ownerId: string | null;
}

/** Reads the row as the caller would, so roles, policies and `read` filters all have their say. */
async function shows(
  model: ModelDescription,
  caller: ApiActor | null,
  { id, rowId, ownerId }: Place,
): Promise<boolean> {
  // A link carries no X-Team, and the file knows its team.
  const actor = model.scope === 'team' ? await enterTeam(caller, ownerId ?? undefined).catch(() => null) : caller;
  if (model.owner && actor?.[model.owner] !== ownerId) return false;
  return runAs(actor, async () => {
    const found = mayRead(model) && (await new CrudService(model.key as ModelKey).get(rowId ?? ''));
    return (
      found &&
      found.success &&
      fileKeysOf(model).some((key) => ((found.data as Data)[key] as StoredFile | null)?.id === id)
    );
  });
}

export class DownloadService {
  /** A file is for those who can read the row that holds it. Until one does, it is for its uploader. */
  public static async find(actor: ApiActor | null, id: string): Promise<StoredFile> {
    const file = await asSystem('the row that holds it decides', () => db.filesUpload.findFirst({ where: { id } }));
    if (file?.state === 'loose' && actor && file.uploader === uploaderOf(actor)) return file;
    if (file?.state === 'attached')
      for (const model of modelsWithFiles()) if (await shows(model, actor, file)) return file;
    throw actor
      ? new ApiError('not_found', 'There is no such file.')
      : new ApiError('unauthenticated', 'Sign in to see this file.');
  }
}
