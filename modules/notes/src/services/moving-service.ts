import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { asNote, isInside, keyOf, movedWith, pathFault } from '../domain/paths.js';
import { Relinker, Unlinkable } from '../domain/relinker.js';
import { AttachmentService } from './attachment-service.js';
import { filesOf, lockNotes, notesWith, serviceOf, type Kind, type RowOf } from './files.js';
import { contentsOf } from './folders.js';
import { FolderService } from './folder-service.js';
import { inManner } from './manner.js';
import { NoteService } from './note-service.js';
import { lockVault, obstacleTo, taken } from './places.js';
import { notesNaming } from './word-index.js';

function checked(path: string): string {
  const fault = pathFault(path);
  if (fault) throw invalidFields({ path: fault });
  return path;
}

/** The caller holds the vault's lock. */
async function move(vaultId: string, moves: Map<string, string>): Promise<void> {
  const files = await filesOf(vaultId);
  const relinker = new Relinker(files, moves);
  const movedOf = (wanted: Kind): string[] =>
    files.flatMap(({ id, kind }) => (kind === wanted && moves.has(id) ? id : []));
  const affected = [...new Set([...movedOf('note'), ...(await notesNaming(vaultId, relinker.names))])];
  await lockNotes(affected);
  const briefly = { select: ['id' as const] };
  for (const id of movedOf('attachment')) unwrap(await AttachmentService.update(id, { path: moves.get(id) }, briefly));
  for await (const note of notesWith(affected)) {
    const [path, body] = [moves.get(note.id) ?? note.path, relinker.rewrite(note, note.body)];
    if (path !== note.path || body !== note.body) unwrap(await NoteService.update(note.id, { path, body }, briefly));
  }
}

function moving<T>(actor: ApiActor, work: () => Promise<T>): Promise<ServiceResponse<T>> {
  return transact(actor, () =>
    inManner('moving', work).catch((error: unknown) => {
      throw error instanceof Unlinkable ? invalidFields({ path: error.message }) : error;
    }),
  );
}

/** Each is one transaction, with every link that has to change. */
export class MovingService {
  public static file<K extends Kind>(
    actor: ApiActor,
    kind: K,
    { id, path: given }: { id: string; path: string },
  ): Promise<ServiceResponse<RowOf<K>>> {
    return moving(actor, async () => {
      const path = kind === 'note' ? checked(asNote(checked(given))) : checked(given);
      const read = async (): Promise<RowOf<'note'>> => unwrap(await serviceOf(kind).get(id));
      await lockVault((await read()).vaultId);
      const file = await read();
      if (file.trashedAt) throw new ApiError('conflict', 'It is in the trash. Restore it first.');
      const obstacle = await obstacleTo(file.vaultId, [{ id, path }]);
      if (obstacle !== undefined) throw taken(obstacle);
      if (path !== file.path) await move(file.vaultId, new Map([[id, path]]));
      return (await read()) as RowOf<K>;
    });
  }

  public static folder(
    actor: ApiActor,
    { id, from, to }: { id: string; from: string; to: string },
  ): Promise<ServiceResponse<{ files: number }>> {
    return moving(actor, async () => {
      if (isInside(checked(to), from)) throw invalidFields({ path: 'A folder cannot move into itself.' });
      const { files, folders } = await contentsOf(id, from);
      // A file's claim is the stricter one: it is refused wherever anything has that name.
      if (keyOf(to) !== keyOf(from) && (await obstacleTo(id, [{ id, path: to }])) !== undefined) throw taken(to);
      await move(id, new Map(files.map((file) => [file.id, checked(movedWith(file.path, from, to))])));
      for (const folder of folders)
        unwrap(await FolderService.update(folder.id, { path: movedWith(folder.path, from, to) }));
      return { files: files.length };
    });
  }
}
