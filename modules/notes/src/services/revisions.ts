import { v7 as uuidv7 } from 'uuid';
import type { ApiActor } from '@/lib/api/actor';
import { clock } from '@/lib/core/clock';
import { db, Prisma } from '@/lib/core/db';
import type { Change } from '@/lib/modules/hooks';
import { isManner } from './manner.js';

type FileChange = Extract<Change, { model: 'notes.note' | 'notes.attachment' }>;

/** One person's autosaves make one version for this long. */
const SITTING_MS = 5 * 60_000;

/** False where the last version is someone else's, is too old, or is part of a checkpoint. */
async function joinLast(noteId: string, actor: ApiActor | null): Promise<boolean> {
  const now = clock.now();
  const count = await db.$executeRaw`
    UPDATE "NotesRevision" last SET body = note.body, original = note.original, mark = ${uuidv7()},
      batch = pg_current_xact_id()::text || ' ' || now(), "updatedAt" = ${now}
    FROM "Note" note
    WHERE note.id = ${noteId}::uuid
      AND last.id = (SELECT id FROM "NotesRevision" WHERE "noteId" = ${noteId}::uuid ORDER BY version DESC, mark DESC LIMIT 1)
      AND last.typed AND last."authorId" = ${actor?.userId ?? null}::uuid AND last."createdAt" > ${new Date(now.getTime() - SITTING_MS)}
      AND NOT EXISTS (SELECT FROM "NotesCheckpoint" WHERE "vaultId" = note."vaultId" AND mark > last.mark)`;
  return count > 0;
}

/** A revision's `version` is that of its file, which orders one file's revisions whatever the machines' clocks say. */
export async function recordRevisions(changes: FileChange[], actor: ApiActor | null): Promise<void> {
  const typed = isManner('typing');
  const made: Record<FileChange['model'], object[]> = { 'notes.note': [], 'notes.attachment': [] };
  for (const { model, before, after } of changes) {
    if (!after) continue;
    const add = ({ vaultId, path }: typeof after, removed: boolean): unknown =>
      made[model].push({ id: uuidv7(), file: after.id, vault: vaultId, path, removed });
    const stays =
      before?.vaultId === after.vaultId && before.path === after.path && before.trashedAt === after.trashedAt;
    if (stays && (!('body' in after && 'body' in before) || before.body === after.body)) continue;
    if (stays && typed && (await joinLast(after.id, actor))) continue;
    if (before && before.vaultId !== after.vaultId) add(before, true);
    add(after, after.trashedAt !== null);
  }
  for (const [model, rows] of Object.entries(made).filter(([, some]) => some.length > 0)) {
    const [table, columns, values] = (
      model === 'notes.note'
        ? ['"Note"', '"noteId", body, original', 'file.id, file.body, file.original']
        : ['"NotesAttachment"', '"attachmentId"', 'file.id']
    ).map((text) => Prisma.raw(text));
    await db.$executeRaw`
      INSERT INTO "NotesRevision" ("teamId", id, mark, "vaultId", path, removed, version, "createdAt", "updatedAt", batch,
        typed, "authorId", "authorName", ${columns})
      SELECT file."teamId", given.id, given.id::text, given.vault, given.path, given.removed, file.version, file."updatedAt",
        file."updatedAt", pg_current_xact_id()::text || ' ' || now(), ${typed}, ${actor?.userId ?? null}::uuid,
        ${actor?.userId ? null : (actor?.name ?? null)}, ${values}
      FROM json_to_recordset(${JSON.stringify(rows)}::json) AS given (id uuid, file uuid, vault uuid, path text, removed boolean),
        LATERAL (SELECT * FROM ${table} WHERE id = given.file OFFSET 0) file`;
  }
}
