import { utf16Of } from '@/lib/i18n/text';
import { ApiError } from '@/lib/core/errors';
import { Question } from './questions.js';

/** A file that can be read any number of times. */
export interface Source {
  stream(): AsyncIterable<Uint8Array>;
}

/** Reads the file from its start, in pieces. */
export type Text = () => AsyncIterable<string>;

const CHUNK = 64 * 1024;

const startsWith = (bytes: Uint8Array, ...start: number[]): boolean => start.every((byte, at) => bytes[at] === byte);
export const breaksIn = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;

/** What the bytes say of themselves. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw new ApiError('invalid', 'This is a workbook or an archive. Save it as CSV first.');
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff))
    throw new ApiError('invalid', 'The file is in UTF-32. Save it as UTF-8.');
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return 'utf-8';
  return utf16Of(bytes);
}

async function headOf(file: Source): Promise<Uint8Array> {
  for await (const chunk of file.stream()) return chunk;
  return new Uint8Array();
}

/** A piece ends with a line where it can, so that what is looked for in one is whole. */
async function* piecesOf(file: Source, encoding: string, fatal = false): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  let rest = '';
  for await (const chunk of file.stream()) {
    for (let at = 0; at < chunk.length; at += CHUNK) {
      const text = rest + decoder.decode(chunk.subarray(at, at + CHUNK), { stream: true });
      const end =
        text.lastIndexOf('\n') + 1 || text.slice(0, -1).lastIndexOf('\r') + 1 || text.replace(/\r$/, '').length;
      rest = text.slice(end);
      yield text.slice(0, end);
    }
  }
  yield rest + decoder.decode();
}

async function isValid(file: Source, encoding: string): Promise<boolean> {
  try {
    for (const pieces = piecesOf(file, encoding, true); !(await pieces.next()).done;);
    return true;
  } catch (error) {
    if (error instanceof RangeError)
      throw new Question('encoding', 'That encoding is not known.', 'an encoding such as windows-1250');
    if (error instanceof TypeError) return false;
    throw error;
  }
}

async function firstLineWith(pattern: RegExp, file: Source, encoding: string): Promise<number | undefined> {
  let line = 1;
  for await (const piece of piecesOf(file, encoding)) {
    const found = pattern.exec(piece);
    line += breaksIn(piece.slice(0, found?.index));
    if (found) return line;
  }
  return undefined;
}

async function checked(file: Source, encoding: string): Promise<string> {
  if (await isValid(file, encoding)) return encoding;
  const line = await firstLineWith(/\uFFFD/, file, encoding);
  throw new ApiError('invalid', `Line ${line} is not valid ${encoding.toUpperCase()}. Save the file again as UTF-8.`);
}

// What other code pages look like when read as Western: a run of accents, a sign inside a word, or an unused byte.
const NOT_WESTERN =
  /[\u0080-\u009f]|[^\0-\x7f\u00a0«»“”„‘’…–—€]{3}|(?<![a-z])[À-ÿ]{2}(?![a-z])|[a-z][¡-¬¯-³µ¶¸¹¼-¿ƒ†‡ˆ‰‹›˜][a-z]|[£¥¯³¹](?=[a-zà-ÿ]{2})/iu;

// Turkish, Czech and Hungarian letters where Western languages seldom have theirs, then Mac and DOS ones amid a word.
const MISPLACED = /[ýþðÝÞ]|ì[a-z]|ø[áíéì]|õ(?![a-z])|[a-z][‚ŽŠŸŒ]|[A-Za-z][“”„][a-z]/u;

/** Whether the bytes leave their encoding to a guess. */
export async function isGuessed(file: Source): Promise<boolean> {
  return !markedEncoding(await headOf(file)) && !(await isValid(file, 'utf-8'));
}

/** Excel's plain "CSV" is Windows-1252 in the Americas and western Europe. Elsewhere it is another, with no mark. */
async function guessEncoding(file: Source): Promise<string> {
  if (await isValid(file, 'utf-8')) return 'utf-8';
  let [bad, good] = [0, 0];
  for await (const piece of piecesOf(file, 'utf-8')) {
    bad += piece.match(/\uFFFD/g)?.length ?? 0;
    good += piece.match(/[^\0-\x7f\uFFFD]/g)?.length ?? 0;
  }
  // Mostly right, so it is UTF-8 with some damage.
  if (good >= bad) return checked(file, 'utf-8');
  const western = 'windows-1252';
  const odd = (await firstLineWith(NOT_WESTERN, file, western)) ?? (await firstLineWith(MISPLACED, file, western));
  if (!odd) return western;
  const text = `The file is not in UTF-8, and line ${odd} does not look like Windows-1252. Which encoding is it?`;
  throw new Question('encoding', text, 'an encoding, such as encoding=windows-1251, or save it as UTF-8');
}

/** Some programs add a second mark, or pad the end with NULs or Ctrl-Z. */
async function* trimmed(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let padding: string | undefined;
  for await (const given of pieces) {
    const piece = padding === undefined ? given.replace(/^\uFEFF+/, '') : given;
    let end = piece.length;
    while (end > 0 && (piece[end - 1] === '\0' || piece[end - 1] === '\x1a')) end--;
    if (end > 0) yield (padding ?? '') + piece.slice(0, end);
    if (piece) padding = (end > 0 ? '' : (padding ?? '')) + piece.slice(end);
  }
}

/** All of the file is checked here, so that reading it cannot fail later. */
export async function decodeFile(file: Source, chosen?: string): Promise<Text> {
  const given = markedEncoding(await headOf(file)) ?? chosen;
  const encoding = await (given ? checked(file, given) : guessEncoding(file));
  return () => trimmed(piecesOf(file, encoding));
}
