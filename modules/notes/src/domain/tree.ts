import { foldersOf, folderOf, isHidden, keyOf, nameOf, titleOf } from './paths.js';
import type { VaultFile } from './link-resolver.js';

export interface TreeEntry {
  kind: 'folder' | 'note' | 'attachment';
  /** A folder's is its key. */
  id: string;
  path: string;
}

export interface TreeLine extends TreeEntry {
  name: string;
  depth: number;
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** What each folder holds, by its key: folders first, and then by name. */
export function treeOf(files: readonly TreeEntry[], emptyFolders: readonly VaultFile[]): Map<string, TreeLine[]> {
  const shown = files.filter(({ path }) => !isHidden(path));
  const parents = new Set([...shown.map(({ path }) => folderOf(path)), ...emptyFolders.map(({ path }) => path)]);
  const paths = [...parents].filter((path) => path && !isHidden(path)).flatMap((path) => foldersOf(`${path}/`));
  const folders = new Map(
    paths.map((path): [string, TreeEntry] => [keyOf(path), { kind: 'folder', id: keyOf(path), path }]),
  );
  const lines = [...folders.values(), ...shown].map(({ kind, id, path }) => ({
    kind,
    id,
    path,
    name: kind === 'note' ? titleOf(path) : nameOf(path),
    depth: path.split('/').length - 1,
  }));
  const tree = Map.groupBy(lines, ({ path }) => keyOf(folderOf(path)));
  for (const some of tree.values())
    some.sort((a, b) => Number(b.kind === 'folder') - Number(a.kind === 'folder') || collator.compare(a.name, b.name));
  return tree;
}

export function linesIn(tree: Map<string, TreeLine[]>, open: ReadonlySet<string>, folder = ''): TreeLine[] {
  return (tree.get(folder) ?? []).flatMap((line) =>
    line.kind === 'folder' && open.has(line.id) ? [line, ...linesIn(tree, open, line.id)] : line,
  );
}
