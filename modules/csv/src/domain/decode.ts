import { utf16Of } from '@/lib/i18n/text';
import { ApiError } from '@/lib/core/errors';
import { Question } from './questions.js';

const startsWith = (bytes: Uint8Array, ...start: number[]): boolean => start.every((byte, at) => bytes[at] === byte);
const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;

/** What the bytes say of themselves. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw new ApiError('invalid', 'This is a workbook or an archive. Save it as CSV first.');
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff))
    throw new ApiError('invalid', 'The file is in UTF-32. Save it as UTF-8.');
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return 'utf-8';
  return utf16Of(bytes);
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (error instanceof RangeError)
      throw new Question('encoding', 'That encoding is not known.', 'an encoding such as windows-1250');
    const lenient = new TextDecoder(encoding).decode(bytes);
    throw new ApiError(
      'invalid',
      `Line ${lineAt(lenient, lenient.indexOf('\uFFFD'))} is not valid ${encoding.toUpperCase()}. Save the file again as UTF-8.`,
    );
  }
}

// What other code pages look like when read as Western: a run of accents, a sign inside a word, or an unused byte.
const NOT_WESTERN =
  /[\u0080-\u009f]|[^\0-\x7f\u00a0«»“”„‘’…–—€]{3}|(?<![a-z])[À-ÿ]{2}(?![a-z])|[a-z][¡-¬¯-³µ¶¸¹¼-¿ƒ†‡ˆ‰‹›˜][a-z]|[£¥¯³¹](?=[a-zà-ÿ]{2})/iu;

// Turkish, Czech and Hungarian letters where Western languages seldom have theirs, then Mac and DOS ones amid a word.
const MISPLACED = /[ýþðÝÞ]|ì[a-z]|ø[áíéì]|õ(?![a-z])|[a-z][‚ŽŠŸŒ]|[A-Za-z][“”„][a-z]/u;

/** Whether the bytes leave their encoding to a guess. */
export const isGuessed = (bytes: Uint8Array): boolean =>
  !markedEncoding(bytes) && new TextDecoder().decode(bytes).includes('\uFFFD');

/** Excel's plain "CSV" is Windows-1252 in the Americas and western Europe. Elsewhere it is another, with no mark. */
function decodeUnmarked(bytes: Uint8Array): string {
  const asUtf8 = new TextDecoder().decode(bytes);
  if (!asUtf8.includes('\uFFFD')) return asUtf8;
  const [bad, good] = [asUtf8.match(/\uFFFD/g)?.length ?? 0, asUtf8.match(/[^\0-\x7f\uFFFD]/g)?.length ?? 0];
  // Mostly right, so it is UTF-8 with some damage.
  if (
    good >= bad ||
    bad ===
      (Buffer.from(bytes)
        .toString('latin1')
        .match(/\xef\xbf\xbd/g)?.length ?? 0)
  )
    return decodeAs('utf-8', bytes);
  const western = new TextDecoder('windows-1252').decode(bytes);
  const odd = NOT_WESTERN.exec(western) ?? MISPLACED.exec(western);
  if (!odd) return western;
  const text = `The file is not in UTF-8, and line ${lineAt(western, odd.index)} does not look like Windows-1252. Which encoding is it?`;
  throw new Question('encoding', text, 'an encoding, such as encoding=windows-1251, or save it as UTF-8');
}

export function decodeFile(bytes: Uint8Array, chosen?: string): string {
  const encoding = markedEncoding(bytes) ?? chosen;
  const text = encoding ? decodeAs(encoding, bytes) : decodeUnmarked(bytes);
  // Some programs add a second mark, or pad the end with NULs or Ctrl-Z.
  let end = text.length;
  while (end > 0 && (text[end - 1] === '\0' || text[end - 1] === '\x1a')) end--;
  return text.slice(0, end).replace(/^\uFEFF+/, '');
}
