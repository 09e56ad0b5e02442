import { createWriteStream } from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { jobs } from '@nexus/agent';
import { StoringService } from '@modules/files';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, unwrap } from '@/lib/api/service-response';
import { ApiError } from '@/lib/core/errors';
import type { ImportReport } from '../domain/import-report.js';
import { inScratchFolder } from '../transfer/scratch.js';
import { openZip, type Packed } from '../transfer/read-zip.js';
import { VaultImport } from './vault-import.js';
import { VaultService } from './vault-service.js';

const GIT = /(^|\/)\.git(\/|$)/;
const FINDER = /^__MACOSX(\/|$)/;

/** A zip of an Obsidian vault's own folder has all its files one level down. */
function unwrapped(entries: Packed[]): Packed[] {
  const top = entries.find((entry) => /^[^/]+\/\.obsidian(\/|$)/.test(entry.path))?.path.split('/')[0];
  const isWrapped = top && top !== '..' && entries.every((entry) => `${entry.path}/`.startsWith(`${top}/`));
  return isWrapped ? entries.map((entry) => ({ ...entry, path: entry.path.slice(top.length + 1) })) : entries;
}

export class ImportService {
  /** Call it outside a transaction. */
  public static start(
    actor: ApiActor,
    vaultId: string,
    zip: AsyncIterable<Uint8Array>,
  ): Promise<ServiceResponse<{ jobId: string }>> {
    return respond(actor, async () => {
      unwrap(await VaultService.get(vaultId));
      const { id: fileId } = unwrap(
        await StoringService.store(actor, { name: 'import.zip', type: 'application/zip' }, zip),
      );
      return ok({ jobId: (await jobs.enqueue('notes.import', { vaultId, fileId })).id });
    });
  }

  public static run(
    actor: ApiActor,
    { vaultId, fileId }: { vaultId: string; fileId: string },
    progress: (share: number) => void,
  ): Promise<ServiceResponse<ImportReport>> {
    return respond(actor, () =>
      inScratchFolder(async (folder) => {
        unwrap(await VaultService.get(vaultId));
        const upload = await StoringService.readOwn(actor, fileId);
        if (!upload) throw new ApiError('not_found', 'The zip is no longer there. Import it again.');
        // A zip is read from its end, so it has to be on disk.
        const file = path.join(folder, 'import.zip');
        await pipeline(upload, createWriteStream(file));
        const zip = await openZip(file);
        const importing = new VaultImport(actor, vaultId);
        const entries = unwrapped(zip.entries.filter((entry) => !FINDER.test(entry.path)));
        if (entries.some((entry) => GIT.test(entry.path)))
          importing.remark('.git', 'Git’s own files are left out.', true);
        await importing
          .run(
            entries.filter((entry) => !GIT.test(entry.path)),
            progress,
          )
          .finally(zip.close);
        return ok(importing.report);
      }),
    );
  }
}
