import { isUrl, type Target } from './links.js';
import { bare, folderOf, followFrom, isHidden, keyOf, nameOf } from './paths.js';

export interface VaultFile {
  id: string;
  path: string;
}

/** What a file and every link that could lead to it have in common. */
export const linkName = (path: string): string => keyOf(nameOf(path)).replace(/(\.md)+$/, '');

/** Finds the file that a link means, by Obsidian's rules. */
export class Resolver<File extends VaultFile = VaultFile> {
  private readonly byName: Map<string, { key: string; file: File }[]>;

  public constructor(files: readonly File[]) {
    const keyed = files.filter(({ path }) => !isHidden(path)).map((file) => ({ key: keyOf(file.path), file }));
    this.byName = Map.groupBy(keyed, ({ key }) => nameOf(key));
  }

  /** `source` is the path of the note that holds the link. */
  public resolve(link: Target, source: string): File | undefined {
    const [wanted, folder] = [keyOf(link.target || `/${source}`), keyOf(folderOf(source))];
    const find = (key: string): File | undefined => this.find(key, folder, isUrl(link));
    return (nameOf(wanted).includes('.') ? find(wanted) : undefined) ?? find(`${wanted}.md`);
  }

  public at(path: string): File | undefined {
    const wanted = keyOf(path);
    return this.byName.get(nameOf(wanted))?.find(({ key }) => key === wanted)?.file;
  }

  /** For a new link: the name alone if no other file has it, and otherwise the whole path. */
  public shortest(path: string): string {
    return bare((this.byName.get(keyOf(nameOf(path)))?.length ?? 0) > 1 ? path : nameOf(path));
  }

  private find(wanted: string, folder: string, nearFirst: boolean): File | undefined {
    if (wanted.startsWith('/')) return this.at(wanted.slice(1));
    const near = this.at(followFrom(folder, wanted) ?? '');
    if (/^\.\.?\//.test(wanted) || (near && nearFirst)) return near;
    const below = (key: string): number => Number(key.startsWith(`${folder}/`));
    const ending = this.byName.get(nameOf(wanted))?.filter(({ key }) => key.endsWith(`/${wanted}`)) ?? [];
    ending.sort((a, b) => below(b.key) - below(a.key) || a.key.length - b.key.length || (a.key < b.key ? -1 : 1));
    return this.at(wanted) ?? ending[0]?.file;
  }
}
