import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { Readable } from 'node:stream';
import { jobs } from '@nexus/agent';
import { StoringService, zipOf, type ZipEntry } from '@modules/files';
import type { StoredFile } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { db } from '@/lib/core/db';
import { describe, ModelStore, splitBySize } from '@/lib/models';
import { chunks } from '@/lib/models/description';
import { keyOf } from '../domain/paths.js';
import { inScratchFolder } from '../transfer/scratch.js';
import { bytesOf } from './files.js';
import { writeHistory } from './git-history.js';
import { VaultService } from './vault-service.js';

const fileName = (name: string, ending: string): string => name.replace(/[/\\:*?"<>|\p{Cc}]/gu, '-') + ending;
const ABOUT = { id: true, path: true, updatedAt: true } as const;

async function noteEntries(vaultId: string): Promise<ZipEntry[]> {
  const notes = await db.note.findMany({ where: { vaultId, trashedAt: null }, orderBy: { key: 'asc' }, select: ABOUT });
  const loads: (typeof notes)[] = [];
  for (const some of chunks(notes, 500))
    loads.push(...(await splitBySize(ModelStore.of(describe('notes.note')), some)));
  let held = new Map<string, Buffer>();
  return loads.flatMap((load) =>
    load.map((note, at) => ({
      path: note.path,
      modified: note.updatedAt,
      async open() {
        if (at === 0) {
          const where = { id: { in: load.map(({ id }) => id) } };
          const rows = await db.note.findMany({ where, select: { id: true, body: true, original: true } });
          held = new Map(rows.map((row) => [row.id, bytesOf(row)]));
        }
        return Readable.from([held.get(note.id) ?? Buffer.alloc(0)]);
      },
    })),
  );
}

export class ExportService {
  /** The files as they are now, and nothing else. */
  public static zip(actor: ApiActor, vaultId: string): Promise<ServiceResponse<{ name: string; stream: Readable }>> {
    return respond(actor, async () => {
      const { name } = unwrap(await VaultService.get(vaultId));
      const attachments = await db.notesAttachment.findMany({
        where: { vaultId, trashedAt: null },
        select: { ...ABOUT, file: true },
      });
      const folders = await db.notesFolder.findMany({ where: { vaultId }, select: ABOUT });
      const entries = [
        ...new Map(folders.map((one) => [keyOf(one.path), { path: one.path, modified: one.updatedAt }])).values(),
        ...(await noteEntries(vaultId)),
        ...attachments.map((one) => ({
          path: one.path,
          modified: one.updatedAt,
          open: () => StoringService.read(one.file as unknown as StoredFile),
        })),
      ];
      return ok({ name: fileName(name, '.zip'), stream: zipOf(entries) });
    });
  }

  public static startGit(actor: ApiActor, vaultId: string): Promise<ServiceResponse<{ jobId: string }>> {
    return transact(actor, async () => {
      unwrap(await VaultService.get(vaultId));
      return { jobId: (await jobs.enqueue('notes.export-git', { vaultId }, { key: `${actor.id} ${vaultId}` })).id };
    });
  }

  /** The zip is an upload of the actor's, which they can download for a day. */
  public static git(
    actor: ApiActor,
    vaultId: string,
    progress: (share: number) => void,
  ): Promise<ServiceResponse<StoredFile>> {
    return respond(actor, () =>
      inScratchFolder(async (folder) => {
        const vault = unwrap(await VaultService.get(vaultId));
        // Only a worker that exports needs git.
        const { Repository } = await import('../transfer/repository.js');
        await writeHistory(vault, await Repository.create(folder), progress);
        const files = (await readdir(folder, { recursive: true, withFileTypes: true })).filter((found) =>
          found.isFile(),
        );
        const entries = files.map(({ parentPath, name }) => {
          const file = path.join(parentPath, name);
          return {
            path: path.relative(folder, file),
            modified: clock.now(),
            open: () => Promise.resolve(createReadStream(file)),
          };
        });
        return StoringService.store(
          actor,
          { name: fileName(vault.name, ' (git).zip'), type: 'application/zip' },
          zipOf(entries),
        );
      }),
    );
  }
}
