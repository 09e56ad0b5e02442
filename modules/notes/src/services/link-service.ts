import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, unwrap } from '@/lib/api/service-response';
import { backlinkFrom, type Backlink } from '../domain/mentions.js';
import { linkName, Resolver } from '../domain/link-resolver.js';
import { scan } from '../domain/scan.js';
import { filesOf, notesWith } from './files.js';
import { NoteService } from './note-service.js';
import { notesNaming } from './word-index.js';

export class LinkService {
  /** Links are resolved when they are asked for, since any new file can change where one leads. */
  public static async backlinks(actor: ApiActor, id: string): Promise<ServiceResponse<Backlink[]>> {
    return respond(actor, async () => {
      const note = unwrap(await NoteService.get(id, { select: ['id', 'vaultId', 'path'] }));
      const resolver = new Resolver(await filesOf(note.vaultId));
      const found: Backlink[] = [];
      for await (const source of notesWith(await notesNaming(note.vaultId, [linkName(note.path)])))
        found.push(...backlinkFrom(source, scan(source.body).links, note, resolver));
      return ok(found.sort((a, b) => a.path.localeCompare(b.path, 'en')));
    });
  }
}
