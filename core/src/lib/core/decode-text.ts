import { SetupError } from './setup-error.js';

/** Which UTF-16 a file is in, if any. With no mark, it shows in the zero byte of each plain letter. */
export function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 200);
  const [even = 0, odd = 0] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) < Math.max(2, head.length / 8)) return undefined;
  return even > odd ? 'utf-16be' : 'utf-16le';
}

/** Reads a hand-edited file as editors save it: UTF-8 or UTF-16, with or without a mark, with any line ending. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = utf16Of(bytes) ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\uFFFD')[0]?.split('\n').length;
    throw new SetupError(`${file}:${line} is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`);
  }
}
