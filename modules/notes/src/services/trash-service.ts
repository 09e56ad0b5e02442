import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { serviceOf, type Kind, type RowOf } from './files.js';
import { FolderService } from './folder-service.js';
import { contentsOf } from './folders.js';
import { inManner } from './manner.js';
import { freePlace, lockVault } from './places.js';

export class TrashService {
  public static trash<K extends Kind>(actor: ApiActor, kind: K, id: string): Promise<ServiceResponse<RowOf<K>>> {
    return transact(actor, async () => {
      const file = unwrap(await serviceOf(kind).get(id));
      return (
        file.trashedAt ? file : unwrap(await serviceOf(kind).update(id, { trashedAt: clock.now().toISOString() }))
      ) as RowOf<K>;
    });
  }

  /** If its name has been taken since, it gets a number. */
  public static restore<K extends Kind>(actor: ApiActor, kind: K, id: string): Promise<ServiceResponse<RowOf<K>>> {
    return transact(actor, async () => {
      const read = async (): Promise<RowOf<'note'>> => unwrap(await serviceOf(kind).get(id));
      await lockVault((await read()).vaultId);
      const file = await read();
      if (!file.trashedAt) return file as RowOf<K>;
      const path = await freePlace(file.vaultId, file);
      unwrap(await inManner('moving', () => serviceOf(kind).update(id, { path, trashedAt: null })));
      return (await read()) as RowOf<K>;
    });
  }

  public static folder(
    actor: ApiActor,
    { id, path }: { id: string; path: string },
  ): Promise<ServiceResponse<{ files: number }>> {
    return transact(actor, async () => {
      const { files, folders } = await contentsOf(id, path);
      const trashedAt = clock.now().toISOString();
      for (const file of files) unwrap(await serviceOf(file.kind).update(file.id, { trashedAt }, { select: ['id'] }));
      for (const folder of folders) unwrap(await FolderService.delete(folder.id));
      return { files: files.length };
    });
  }
}
