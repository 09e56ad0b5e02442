import { attachment, DownloadService, zipOf, type ZipEntry } from '@modules/files';
import type { StoredFile } from '@/lib/api';
import type { ApiActor } from '@/lib/api/actor';
import { ApiError } from '@/lib/core/errors';
import { typeSchema } from '@/lib/models';
import { HookSystem } from '@/lib/modules/hooks';
import { fileEntries, jsonEntry, pathOf } from '../services/zip-entries.js';

const fileSchema = typeSchema({ type: 'file' });

function idsIn(value: unknown): string[] {
  if (value === null || typeof value !== 'object') return [];
  return 'size' in value && fileSchema.safeParse(value).success
    ? [(value as StoredFile).id]
    : Object.values(value).flatMap(idsIn);
}

/** Anyone can write what looks like a file into a `json` field, so each is asked for as a download would be. */
async function filesIn(all: unknown, actor: ApiActor | null): Promise<StoredFile[]> {
  const files: StoredFile[] = [];
  for (const wanted of new Set(idsIn(all))) {
    const found = await DownloadService.find(actor, wanted).catch((error: unknown) => {
      if (!(error instanceof ApiError && error.code === 'not_found')) throw error;
    });
    if (found) files.push({ id: found.id, name: found.name, type: found.type, size: found.size });
  }
  return files;
}

async function* entriesOf(all: Record<string, unknown>, files: StoredFile[]): AsyncGenerator<ZipEntry> {
  const missingFiles: StoredFile[] = [];
  yield* fileEntries(files, missingFiles);
  const listed = files.map((file) => ({ ...file, path: missingFiles.includes(file) ? null : pathOf(file) }));
  yield jsonEntry('account.json', () => ({ ...all, files: listed }));
}

export function init(): void {
  HookSystem.addFilter('user.exportWithFiles', async (_, { all, actor }) =>
    attachment(zipOf(entriesOf(all, await filesIn(all, actor))), 'account.zip', 'application/zip'),
  );
}
