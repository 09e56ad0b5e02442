import type { Readable } from 'node:stream';

/** Where files' bytes are kept. A key is words of letters, digits and hyphens, joined by slashes. */
export interface StorageProvider {
  /** All or nothing: if `body` fails, its error is thrown and no file is left. */
  put(key: string, body: AsyncIterable<Uint8Array>): Promise<void>;
  /** Undefined when there is none. */
  get(key: string): Promise<Readable | undefined>;
  /** One that is already gone is no error. */
  delete(key: string): Promise<void>;
  /** Every key, in no order. */
  list(): AsyncIterable<string>;
}

export const isKey = (text: string): boolean => /^[\w-]+(\/[\w-]+)*$/.test(text);

export function checkKey(key: string): string {
  if (!isKey(key)) throw new TypeError('That is no storage key.');
  return key;
}
