import { utf16Of } from '@/lib/i18n/text';

export interface Decoded {
  body: string;
  /** Set when the body, written as UTF-8, would not give the same bytes. */
  encoding?: string;
}

/** A note's text, whatever program saved it. Undefined for what is no text. */
export function decodeNote(bytes: Uint8Array): Decoded | undefined {
  const utf16 = utf16Of(bytes);
  if (utf16) {
    const body = new TextDecoder(utf16).decode(bytes);
    return body.includes('\0') ? undefined : { body, encoding: 'UTF-16' };
  }
  if (bytes.includes(0)) return undefined;
  try {
    return { body: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    const body = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    const [bad, good] = [/\uFFFD/g, /[^\0-\x7f\uFFFD]/g].map((kind) => body.match(kind)?.length ?? 0);
    if ((good ?? 0) >= (bad ?? 0)) return { body, encoding: 'damaged UTF-8' };
    return { body: new TextDecoder('windows-1252').decode(bytes), encoding: 'Windows-1252' };
  }
}
