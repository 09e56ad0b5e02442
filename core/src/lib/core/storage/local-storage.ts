import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, open, opendir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { checkKey, isKey, type StorageProvider } from './storage-provider.js';

export class LocalStorage implements StorageProvider {
  private readonly folder: string;

  public constructor(folder: string) {
    this.folder = folder;
  }

  public async put(key: string, body: AsyncIterable<Uint8Array>): Promise<void> {
    const file = this.fileOf(key);
    const partial = `${file}.partial`;
    await mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
    const stream = createWriteStream(partial, { mode: 0o600, flush: true });
    const closed = new Promise<void>((resolve) => stream.once('close', resolve));
    try {
      await pipeline(body, stream);
      await rename(partial, file);
    } catch (error) {
      // It may still have been opening the file.
      await closed;
      await rm(partial, { force: true });
      throw error;
    }
  }

  public async get(key: string): Promise<Readable | undefined> {
    try {
      return (await open(this.fileOf(key))).createReadStream();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
  }

  /** Also what a killed upload left. */
  public async delete(key: string): Promise<void> {
    for (const ending of ['', '.partial']) await rm(this.fileOf(key) + ending, { force: true });
  }

  public async *list(): AsyncGenerator<string> {
    for await (const entry of existsSync(this.folder) ? await opendir(this.folder, { recursive: true }) : []) {
      const key = path.relative(this.folder, path.join(entry.parentPath, entry.name)).replaceAll(path.sep, '/');
      if (entry.isFile() && isKey(key)) yield key;
    }
  }

  private fileOf(key: string): string {
    return path.join(this.folder, checkKey(key));
  }
}
