import path from 'node:path';
import { MARK } from '../project/source-files.js';

export const HEADER = `${MARK}. Edit the manifests and run \`npm run generate\`.`;

/** A file of sections, each a list of lines. */
export function source(...sections: string[][]): string {
  return `${HEADER}\n${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

/** A value as one line of TypeScript. */
export function code(value: unknown): string {
  if (typeof value === 'string')
    return `'${JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
  if (Array.isArray(value)) return `[${value.map(code).join(', ')}]`;
  if (value === null || typeof value !== 'object') return String(value);
  // In brackets, even `__proto__` is an ordinary key.
  const keyOf = (key: string): string =>
    /^[a-z]\w*$/i.test(key) ? key : key === '__proto__' ? `[${code(key)}]` : code(key);
  const entries = Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : `${keyOf(key)}: ${code(item)}`,
  );
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

/** How one file imports another. Both are relative to the project. */
export function importPath(from: string, to: string): string {
  const relative = path.posix.relative(path.posix.dirname(from), to).replace(/\.tsx?$/, '.js');
  return code(relative.startsWith('.') ? relative : `./${relative}`);
}

export const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
