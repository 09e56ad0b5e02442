import { styleText } from 'node:util';

type Cell = string | number | null | undefined;

/** A job's text may hold a terminal's escape codes, which must stay text. */
export const plain = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export const localTime = (iso: string | null): string => (iso ? new Date(iso).toLocaleString('sv') : '');

export function table(heads: string[], rows: Cell[][], whenEmpty: string): string {
  if (rows.length === 0) return whenEmpty;
  const texts = [heads, ...rows].map((row) => row.map((cell) => plain(String(cell ?? '')).replaceAll('\n', ' ')));
  const widths = heads.map((_, at) => Math.max(...texts.map((row) => row[at]?.length ?? 0)));
  const [head = '', ...lines] = texts.map((row) =>
    row
      .map((text, at) => text.padEnd(widths[at] ?? 0))
      .join('  ')
      .trimEnd(),
  );
  return [styleText('dim', head), ...lines].join('\n');
}
