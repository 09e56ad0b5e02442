import type { NotesModuleTypes } from '@/lib/api';
import { db } from '@/lib/core/db';
import { describe, everyPage, ModelStore } from '@/lib/models';
import type { CrudService } from '@/lib/models/crud-service';
import { chunks } from '@/lib/models/description';
import type { VaultFile } from '../domain/link-resolver.js';
import { AttachmentService } from './attachment-service.js';
import { NoteService } from './note-service.js';

export type Kind = 'note' | 'attachment';
export type Note = NotesModuleTypes.Note;
export type RowOf<K extends Kind> = K extends 'note' ? Note : NotesModuleTypes.Attachment;

/** The two take the same calls for what they share: a path, and the trash. */
export const serviceOf = (kind: Kind): CrudService<'notes.note'> =>
  kind === 'note' ? NoteService : (AttachmentService as unknown as typeof NoteService);

export const lockNotes = (ids: string[]): Promise<void> => ModelStore.of(describe('notes.note')).lock(ids, 'change');

/** All that is not in the trash. */
export function filesOf(vaultId: string): Promise<(VaultFile & { kind: Kind })[]> {
  return db.$queryRaw`
    SELECT id, path, 'note' AS kind FROM "Note" WHERE "vaultId" = ${vaultId}::uuid AND "trashedAt" IS NULL UNION ALL
    SELECT id, path, 'attachment' FROM "NotesAttachment" WHERE "vaultId" = ${vaultId}::uuid AND "trashedAt" IS NULL`;
}

/** In bounded memory. */
export async function* notesWith(ids: string[]): AsyncGenerator<Note> {
  for (const some of chunks(ids, 500))
    for await (const page of everyPage(describe('notes.note'), { where: { id: { in: some } }, orderBy: 'path' }))
      yield* page as unknown as Note[];
}

/** A note or a revision as a file. */
export const bytesOf = ({ body, original }: { body: string; original: string | null }): Buffer =>
  original === null ? Buffer.from(body) : Buffer.from(original, 'base64');
