import { isUtf8 } from 'node:buffer';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry } from 'yauzl';
import { ApiError, messageOf } from '@/lib/core/errors';
import { formatBytes } from '@/lib/i18n/format';
import { IMPORT } from '../domain/limits.js';

export interface Packed {
  /** As the zip has it, which may be anything. */
  path: string;
  kind: 'file' | 'folder' | 'link';
  size: number;
  /** Undefined if the entry is damaged. */
  read(): Promise<Buffer | undefined>;
}

const refusal = (message: string): ApiError => new ApiError('invalid', message);

/** macOS and Linux write UTF-8 names, and do not say so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string {
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? 0x800 : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false).replace(/^(\.\/)+/, '');
}

/** Refuses what is over the limits before anything is unpacked. An entry cannot give more bytes than it declared. */
export async function openZip(file: string): Promise<{ entries: Packed[]; close(): void }> {
  const zip = await yauzl.openPromise(file, { decodeStrings: false, autoClose: false }).catch(() => {
    throw refusal('This is no zip file, or it is cut short.');
  });
  const read = async (entry: Entry): Promise<Buffer | undefined> => {
    const bytes = await zip
      .openReadStreamPromise(entry)
      .then(buffer)
      .catch(() => undefined);
    return bytes && crc32(bytes) === entry.crc32 ? bytes : undefined;
  };
  try {
    if (zip.entryCount > IMPORT.files)
      throw refusal(`It holds ${zip.entryCount} files and folders. The limit is ${IMPORT.files}.`);
    const entries: Packed[] = [];
    for await (const entry of zip.eachEntry()) {
      if (entry.isEncrypted()) throw refusal('The zip has a password. Make it again with none.');
      if (!entry.canDecodeFileData()) throw refusal('The zip is packed in an unusual way. Make it again with Deflate.');
      const [path, isLink] = [nameOf(entry), entry.externalFileAttributes >>> 28 === 0xa];
      const kind = path.endsWith('/') || path === '' ? 'folder' : isLink ? 'link' : 'file';
      entries.push({ path: path.replace(/\/$/, ''), kind, size: entry.uncompressedSize, read: () => read(entry) });
    }
    const size = entries.reduce((sum, entry) => sum + entry.size, 0);
    if (size > IMPORT.bytes)
      throw refusal(`It unpacks to ${formatBytes(size)}. The limit is ${formatBytes(IMPORT.bytes)}.`);
    return { entries, close: () => zip.close() };
  } catch (error) {
    zip.close();
    throw error instanceof ApiError ? error : refusal(`The zip is damaged: ${messageOf(error)}.`);
  }
}
