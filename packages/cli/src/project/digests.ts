import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { filesBelow } from '@nexus/generator';

/** Line endings do not count, since git may have changed them. */
const digestOf = (text: string): string =>
  createHash('sha256').update(text.replaceAll('\r\n', '\n'), 'latin1').digest('hex').slice(0, 12);

export const fileDigest = (file: string): string => digestOf(readFileSync(file, 'latin1'));

/** Of all but its tests. */
export function moduleDigest(folder: string): string {
  const files = filesBelow(folder, '').filter((file) => !file.startsWith('tests/'));
  return digestOf(files.map((file) => `${file} ${fileDigest(path.join(folder, file))}\n`).join(''));
}
