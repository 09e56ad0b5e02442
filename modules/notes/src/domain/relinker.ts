import { isUrl, spell, type Link } from './links.js';
import { bare, folderOf, followFrom, isMarkdown, keyOf, nameOf, relativeTo } from './paths.js';
import { linkName, Resolver, type VaultFile } from './link-resolver.js';
import { scan } from './scan.js';
import { applyEdits } from './edits.js';

/** The new path is one that some link cannot be made to say. */
export class Unlinkable extends Error {}

const lastNames = (path: string, count: number): string => path.split('/').slice(-count).join('/');

/** Keeps every link leading to the same file, while some files move. */
export class Relinker {
  /** A note can need a change only if it moves, or has a link with one of these names. */
  public readonly names: string[];
  private readonly moves: ReadonlyMap<string, string>;
  private readonly before: Resolver;
  private readonly after: Resolver;

  /** `moves` gives new paths by id. */
  public constructor(files: readonly VaultFile[], moves: ReadonlyMap<string, string>) {
    this.moves = moves;
    this.before = new Resolver(files);
    this.after = new Resolver(files.map((file) => ({ id: file.id, path: this.pathOf(file) })));
    const moved = files.filter(({ id }) => moves.has(id));
    this.names = [...new Set(moved.flatMap((file) => [linkName(file.path), linkName(this.pathOf(file))]))];
  }

  /** The note's text afterwards. Only the targets of links change. */
  public rewrite(note: VaultFile, body: string): string {
    const links = scan(body).links.map((link) => ({ link, file: this.before.resolve(link, note.path) }));
    const edits = links.flatMap(({ link, file }) => {
      const target = file && link.target ? this.targetFor(link, note, file) : link.target;
      return target === link.target ? [] : { from: link.from, to: link.to, insert: spell(target, link.spelling) };
    });
    if (edits.length === 0) return body;
    // A `#` or a backtick in the new name, say, would change how the text reads.
    const rewritten = applyEdits(body, edits);
    const again = scan(rewritten).links;
    const holds = ({ file }: (typeof links)[number], at: number): boolean =>
      !file || this.after.resolve(again[at] as Link, this.pathOf(note))?.id === file.id;
    if (again.length !== links.length || !links.every(holds)) throw unlinkable(note);
    return rewritten;
  }

  private pathOf({ id, path }: VaultFile): string {
    return this.moves.get(id) ?? path;
  }

  /** In the style that it was written in, as far as that still leads there. */
  private targetFor(link: Link, note: VaultFile, file: VaultFile): string {
    const { target } = link;
    const [source, path] = [this.pathOf(note), this.pathOf(file)];
    const leads = (one: string): boolean => this.after.resolve({ ...link, target: one }, source)?.id === file.id;
    const ended = (one: string): string =>
      isMarkdown(target) && keyOf(nameOf(target)) === keyOf(nameOf(file.path)) ? one : bare(one);
    const old = followFrom(folderOf(note.path), target) ?? '';
    const isRelative = /^\.\.?\//.test(target) || (isUrl(link) && keyOf(bare(old)) === keyOf(bare(file.path)));

    let wanted: string;
    if (isRelative) {
      const [was, now] = [relativeTo(folderOf(note.path), file.path), relativeTo(folderOf(source), path)];
      if (was === now && leads(target)) return target;
      wanted = !now.startsWith('../') && (target.startsWith('./') || !isUrl(link)) ? `./${now}` : now;
    } else {
      const count = target.split('/').length;
      if (leads(target) && lastNames(file.path, count) === lastNames(path, count)) return target;
      if (target.startsWith('/')) wanted = `/${path}`;
      else wanted = count > 1 || this.after.shortest(path).includes('/') ? path : nameOf(path);
    }
    const found = [ended(wanted), wanted, ended(`/${path}`), `/${path}`].find(leads);
    if (found === undefined) throw unlinkable(note);
    return found;
  }
}

function unlinkable({ path }: VaultFile): Unlinkable {
  return new Unlinkable(
    `A link in “${path}” could not lead there. Choose a name with no # | [ ] or \`, and no dot at its start.`,
  );
}
