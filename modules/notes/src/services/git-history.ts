import { buffer } from 'node:stream/consumers';
import { StoringService } from '@modules/files';
import type { NotesModuleTypes, StoredFile } from '@/lib/api';
import { db, type Prisma } from '@/lib/core/db';
import type { Repository, Signature } from '../transfer/repository.js';
import { bytesOf } from './files.js';

const ABOUT = {
  id: true,
  noteId: true,
  attachmentId: true,
  path: true,
  removed: true,
  batch: true,
  mark: true,
  version: true,
  updatedAt: true,
  authorId: true,
  authorName: true,
} as const;
type About = Prisma.NotesRevisionGetPayload<{ select: typeof ABOUT }>;

/** Undefined if the file has been deleted for good meanwhile. */
async function contentOf({ id, path }: About): Promise<{ path: string; bytes: Buffer } | undefined> {
  const found = await db.notesRevision.findFirst({
    where: { id },
    select: { body: true, original: true, attachment: { select: { file: true } } },
  });
  if (!found) return undefined;
  return {
    path,
    bytes: found.attachment
      ? await buffer(await StoringService.read(found.attachment.file as unknown as StoredFile))
      : bytesOf(found),
  };
}

function lineFor({ path, removed }: About, old: string | undefined): string {
  if (removed) return `Delete ${path}`;
  return old === undefined ? `Add ${path}` : old === path ? `Edit ${path}` : `Rename ${old} to ${path}`;
}

function messageOf(lines: string[]): string {
  const renames = lines.filter((line) => line.startsWith('Rename '));
  if (lines.length === 1) return `${lines[0]}\n`;
  return `${renames.length === 1 ? renames[0] : `Change ${lines.length} files`}\n\n${lines.join('\n')}\n`;
}

/** One commit for each transaction, and a tag for each checkpoint. */
export async function writeHistory(
  vault: NotesModuleTypes.Vault,
  repository: Repository,
  progress: (share: number) => void,
): Promise<void> {
  const where = { vaultId: vault.id };
  const revisions = await db.notesRevision.findMany({ where, orderBy: { mark: 'asc' }, select: ABOUT });
  const checkpoints = await db.notesCheckpoint.findMany({ where, orderBy: { mark: 'asc' } });
  const people = new Map(
    (await db.user.findMany({ select: { id: true, name: true, email: true } })).map((one) => [one.id, one]),
  );
  const byVault = (at: Date): Signature => ({ name: vault.name, email: '', at });
  const tagUpTo = async (mark: string): Promise<void> => {
    for (let next = checkpoints[0]; next && next.mark < mark; next = checkpoints[0]) {
      await repository.tag(next.name, byVault(next.createdAt));
      checkpoints.shift();
    }
  };

  await repository.commit('Create the vault\n', byVault(new Date(vault.createdAt)));
  const versions = new Map<string, number>();
  let done = 0;
  for (const batch of Map.groupBy(revisions, (one) => one.batch).values()) {
    const { mark, authorId, authorName, updatedAt: at } = batch[0] as About;
    await tagUpTo(mark);
    const lines: string[] = [];
    for (const revision of batch) {
      const id = revision.noteId ?? revision.attachmentId ?? '';
      progress(++done / revisions.length);
      if (revision.version < (versions.get(id) ?? 0)) continue;
      versions.set(id, revision.version);
      lines.push(lineFor(revision, repository.pathOf(id)));
      await repository.set(id, revision.removed ? undefined : await contentOf(revision));
    }
    const { name, email } = people.get(authorId ?? '') ?? { name: authorName ?? 'Former member', email: '' };
    if (lines.length > 0) await repository.commit(messageOf(lines), { name, email, at });
  }
  await tagUpTo('z');
  await repository.checkOut();
}
