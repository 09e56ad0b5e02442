import type { PassThrough, Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { ZipFile } from 'yazl';

export interface ZipEntry {
  path: string;
  modified: Date;
  /** Called in turn, when the entry is reached. A folder has none. */
  open?(): Promise<Readable>;
  /** False for what is compressed already. */
  compress?: boolean;
}

/** Written as fast as it is read. A failure breaks the stream off, so that nobody takes a part for the whole. */
export function zipOf(entries: Iterable<ZipEntry> | AsyncIterable<ZipEntry>): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  const fail = (error: Error): void => void output.destroy(error);
  let current: Readable | undefined;
  zip.on('error', fail);
  // It may fail before its reader has begun, who then finds out.
  output.on('error', () => undefined).on('close', () => current?.destroy());
  async function fill(): Promise<void> {
    for await (const { path, modified: mtime, open, compress = true } of entries) {
      current = await open?.();
      if (output.destroyed) return void current?.destroy();
      if (!current) zip.addEmptyDirectory(path, { mtime });
      else {
        zip.addReadStream(current, path, { mtime, compress });
        await finished(current);
      }
    }
    zip.end();
  }
  fill().catch(fail);
  return output;
}
