import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { diskFull } from './errors.js';

/** What can be read from its start any number of times, with little of it in memory. A `Blob` is one. */
export interface Bytes {
  readonly size: number;
  stream(): AsyncIterable<Uint8Array>;
}

const CHUNK = 64 * 1024;

/** A temporary file with no name, so that no crash leaves it behind. Close it when done. */
export class Spool implements Bytes {
  public size = 0;
  private handle: number | undefined;
  private closed = false;

  public static async of(source: AsyncIterable<Uint8Array>): Promise<Spool> {
    const spool = new Spool();
    try {
      for await (const chunk of source) spool.append(chunk);
      return spool;
    } catch (error) {
      spool.close();
      throw error;
    }
  }

  public append(bytes: Uint8Array): void {
    try {
      writeFileSync(this.opened(), bytes);
      this.size += bytes.length;
    } catch (error) {
      throw diskFull(error) ?? error;
    }
  }

  public read(start: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.opened(), bytes, 0, length, start));
  }

  public async *stream(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < this.size; at += CHUNK) yield await nextTurn(this.read(at, Math.min(CHUNK, this.size - at)));
  }

  public close(): void {
    if (this.handle !== undefined && !this.closed) closeSync(this.handle);
    this.closed = true;
  }

  private opened(): number {
    if (this.closed) throw new Error('The temporary file has been closed.');
    if (this.handle !== undefined) return this.handle;
    const file = path.join(tmpdir(), `nexus-${randomUUID()}`);
    this.handle = openSync(file, 'wx+', 0o600);
    unlinkSync(file);
    return this.handle;
  }
}
