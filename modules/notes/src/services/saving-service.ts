import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { merge } from '../domain/three-way-merge.js';
import { asNote } from '../domain/paths.js';
import { lockNotes, type Note } from './files.js';
import { lastAuthorOf } from './history-service.js';
import { inManner } from './manner.js';
import { NoteService } from './note-service.js';
import { freePlace, lockVault } from './places.js';
import { TrashService } from './trash-service.js';

interface Edit {
  id: string;
  base: string;
  body: string;
  vaultId?: string;
  path?: string;
}

export type Saved = Pick<Note, 'id' | 'path' | 'version'> & { conflicts: number };

const briefly = { select: ['id', 'path', 'version'] satisfies (keyof Note)[] };

export class SavingService {
  /** No edit is lost: one to a note in the trash restores it, and one to a note that is gone makes it again. */
  public static save(actor: ApiActor, { id, base, body, vaultId, path }: Edit): Promise<ServiceResponse<Saved>> {
    return transact(actor, async () => {
      await lockNotes([id]);
      const found = await NoteService.get(id);
      if (!found.success && vaultId && path) {
        await lockVault(vaultId);
        const data = { id, vaultId, body, path: await freePlace(vaultId, { id, path: asNote(path) }) };
        return { ...unwrap(await inManner('typing', () => NoteService.create(data, briefly))), conflicts: 0 };
      }
      const note = unwrap(found);
      const alone = note.body === base;
      const last = alone ? null : await lastAuthorOf(id);
      // The last version may be their own merge, which holds someone else's text.
      const names = { theirs: last && last !== actor.name ? last : 'Saved', mine: actor.name };
      const { text, conflicts } = merge({ base, theirs: note.body, mine: body }, names);
      if (text === note.body) return { id, path: note.path, version: note.version, conflicts };
      if (note.trashedAt) unwrap(await TrashService.restore(actor, 'note', id));
      // A merge is always a version of its own, so the text from before it can be had back.
      return {
        ...unwrap(await inManner(alone ? 'typing' : undefined, () => NoteService.update(id, { body: text }, briefly))),
        conflicts,
      };
    });
  }
}
