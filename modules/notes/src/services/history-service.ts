import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { db, type Prisma } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import type { Version } from '../schemas.js';
import type { Note } from './files.js';
import { NoteService } from './note-service.js';

const PAGE = 100;
const NEWEST_FIRST = [{ version: 'desc' }, { mark: 'desc' }] satisfies Prisma.NotesRevisionOrderByWithRelationInput[];
const ABOUT = {
  id: true,
  vaultId: true,
  path: true,
  removed: true,
  updatedAt: true,
  mark: true,
  version: true,
  authorName: true,
  author: { select: { name: true } },
} as const;

type About = Prisma.NotesRevisionGetPayload<{ select: typeof ABOUT }>;
type Named = { id: string; versionId: string };

const authorOf = ({ author, authorName }: About): string | null => author?.name ?? authorName;

export async function lastAuthorOf(noteId: string): Promise<string | null> {
  const last = await db.notesRevision.findFirst({ where: { noteId }, orderBy: NEWEST_FIRST, select: ABOUT });
  return last && authorOf(last);
}

/** `revisions` are neighbours, the newest first. A checkpoint belongs to the last one before it. */
async function described(noteId: string, revisions: About[]): Promise<Version[]> {
  const [newest] = revisions;
  if (!newest) return [];
  const later = await db.notesRevision.findFirst({
    where: { noteId, version: { gt: newest.version } },
    orderBy: { version: 'asc' },
    select: { mark: true },
  });
  const checkpoints = await db.notesCheckpoint.findMany({
    where: { vaultId: newest.vaultId },
    orderBy: { mark: 'desc' },
  });
  return revisions.map((one, at) => {
    const until = (revisions[at - 1] ?? later)?.mark ?? 'z';
    const names = checkpoints.flatMap(({ mark, name }) => (mark > one.mark && mark < until ? name : []));
    return {
      id: one.id,
      path: one.path,
      at: one.updatedAt.toISOString(),
      author: authorOf(one),
      trashed: one.removed,
      checkpoints: names,
    };
  });
}

async function revisionOf({ id, versionId }: Named): Promise<About & { body: string; original: string | null }> {
  const found = await db.notesRevision.findFirst({
    where: { id: versionId, noteId: id },
    select: { ...ABOUT, body: true, original: true },
  });
  if (!found) throw new ApiError('not_found', 'There is no such version.');
  return found;
}

export class HistoryService {
  public static list(
    actor: ApiActor,
    { id, before }: { id: string; before?: string },
  ): Promise<ServiceResponse<Version[]>> {
    return respond(actor, async () => {
      unwrap(await NoteService.get(id, { select: ['id'] }));
      const older = before ? { version: { lt: (await revisionOf({ id, versionId: before })).version } } : {};
      const revisions = await db.notesRevision.findMany({
        where: { noteId: id, ...older },
        orderBy: NEWEST_FIRST,
        take: PAGE,
        select: ABOUT,
      });
      return ok(await described(id, revisions));
    });
  }

  public static get(
    actor: ApiActor,
    named: Named,
  ): Promise<ServiceResponse<Version & { body: string; previousBody: string }>> {
    return respond(actor, async () => {
      const revision = await revisionOf(named);
      const where = { noteId: named.id, version: { lt: revision.version } };
      const previous = await db.notesRevision.findFirst({ where, orderBy: NEWEST_FIRST, select: { body: true } });
      const [version] = await described(named.id, [revision]);
      return ok({ ...(version as Version), body: revision.body, previousBody: previous?.body ?? '' });
    });
  }

  /** As a new version, with the very bytes that the old one had. */
  public static restore(actor: ApiActor, named: Named): Promise<ServiceResponse<Note>> {
    return transact(actor, async () => {
      const { body, original } = await revisionOf(named);
      return unwrap(await NoteService.update(named.id, { body, original }));
    });
  }
}
