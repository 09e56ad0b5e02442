import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** Contents by path, relative to the project. */
export type Files = Map<string, string>;

/** What to write (a text) and what to remove (null). */
export type Changes = Map<string, string | null>;

/** A checkout on Windows may have changed the line endings, which is no reason to write a file again. */
export function currentContent(root: string, file: string): string | null {
  const full = path.join(root, file);
  return existsSync(full) ? readFileSync(full, 'utf8').replaceAll('\r\n', '\n') : null;
}

export function writeFile(root: string, file: string, content: string): void {
  mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
  writeFileSync(path.join(root, file), content);
}

/** `existing` lists the generator's own files as they are on disk; those no longer wanted are removed. */
export function changesFor(root: string, wanted: Files, existing: string[]): Changes {
  return new Map<string, string | null>([
    ...existing.filter((file) => !wanted.has(file)).map((file): [string, null] => [file, null]),
    ...[...wanted].filter(([file, content]) => currentContent(root, file) !== content),
  ]);
}

export function applyChanges(root: string, changes: Changes): void {
  for (const [file, content] of changes) {
    if (content !== null) {
      writeFile(root, file, content);
      continue;
    }
    if (!existsSync(path.join(root, file))) continue;
    rmSync(path.join(root, file));
    for (
      let folder = path.dirname(path.join(root, file));
      readdirSync(folder).length === 0;
      folder = path.dirname(folder)
    )
      rmdirSync(folder);
  }
}
