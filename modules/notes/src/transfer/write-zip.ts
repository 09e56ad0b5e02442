import { AsyncResource } from 'node:async_hooks';
import type { PassThrough, Readable } from 'node:stream';
import { ZipFile } from 'yazl';

export interface ZipEntry {
  path: string;
  modified: Date;
  /** Called in turn, when the entry is reached. A folder has none. */
  open?(): Promise<Readable>;
}

/** Written as fast as it is read. A failure breaks the stream off, so that nobody takes a part for the whole. */
export function zipOf(entries: ZipEntry[]): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  const fail = (error: Error): void => void output.destroy(error);
  let current: Readable | undefined;
  zip.on('error', fail);
  output.on('close', () => current?.destroy());
  // A stream's events would call it as nobody.
  const asCaller = AsyncResource.bind((open: () => Promise<Readable>) => open());
  for (const { path, modified: mtime, open } of entries) {
    if (!open) zip.addEmptyDirectory(path, { mtime });
    else
      zip.addReadStreamLazy(path, { mtime }, (opened) => {
        asCaller(open).then(
          (stream) => (output.destroyed ? stream.destroy() : opened(null, (current = stream.on('error', fail)))),
          fail,
        );
      });
  }
  zip.end();
  return output;
}
