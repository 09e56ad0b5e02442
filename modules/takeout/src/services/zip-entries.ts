import { Readable } from 'node:stream';
import { StoringService, type ZipEntry } from '@modules/files';
import type { StoredFile } from '@/lib/api';
import { clock } from '@/lib/core/clock';
import { ApiError } from '@/lib/core/errors';

/** In a folder of its own, since names repeat. No system may read the name as a way out of that. */
export const pathOf = ({ id, name }: StoredFile): string =>
  `files/${id}/${name.replace(/[/\\:*?"<>|\p{Cc}]|[. ]$/gu, '_')}`;

export function textEntry(path: string, text: () => AsyncIterable<string> | string[]): ZipEntry {
  return { path, modified: clock.now(), open: () => Promise.resolve(Readable.from(text(), { objectMode: false })) };
}

export const jsonEntry = (path: string, value: () => unknown): ZipEntry =>
  textEntry(path, () => [JSON.stringify(value(), null, 2)]);

/** One that the storage no longer has is added to `missing`. */
export async function* fileEntries(files: StoredFile[], missing: StoredFile[]): AsyncGenerator<ZipEntry> {
  for (const file of files) {
    const bytes = await StoringService.read(file).catch((error: unknown) => {
      if (!(error instanceof ApiError && error.code === 'not_found')) throw error;
      missing.push(file);
    });
    if (bytes) yield { path: pathOf(file), modified: clock.now(), open: () => Promise.resolve(bytes), compress: false };
  }
}
