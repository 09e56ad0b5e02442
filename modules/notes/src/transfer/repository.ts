import fs from 'node:fs';
import path from 'node:path';
import git from 'isomorphic-git';
import { freePath } from '../domain/paths.js';

export interface Signature {
  name: string;
  email: string;
  at: Date;
}

interface Tree {
  /** A file is its blob's id. */
  children: Map<string, Tree | string>;
  /** Until something in it changes. */
  oid?: string | undefined;
}

const BRANCH = 'refs/heads/main';
const byBytes = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

function signed({ name, email, at }: Signature): {
  name: string;
  email: string;
  timestamp: number;
  timezoneOffset: number;
} {
  const plain = (text: string): string => text.replace(/[<>\p{Cc}]/gu, '').trim();
  return {
    name: plain(name) || 'Unknown',
    email: plain(email),
    timestamp: Math.floor(at.getTime() / 1000),
    timezoneOffset: 0,
  };
}

/** A new git repository in a folder, built one commit at a time. */
export class Repository {
  private readonly at: { fs: typeof fs; dir: string };
  private readonly root: Tree = { children: new Map() };
  private readonly paths = new Map<string, string>();
  private readonly tags = new Set<string>();
  private head: string | undefined;

  private constructor(dir: string) {
    this.at = { fs, dir };
  }

  public static async create(dir: string): Promise<Repository> {
    await git.init({ fs, dir, defaultBranch: 'main' });
    return new Repository(dir);
  }

  public pathOf(id: string): string | undefined {
    return this.paths.get(id);
  }

  /** Puts a file where it now is, or with no `content` takes it out. */
  public async set(id: string, content?: { path: string; bytes: Uint8Array }): Promise<void> {
    const old = this.paths.get(id);
    if (old !== undefined) this.place(this.root, old.split('/'), undefined);
    this.paths.delete(id);
    if (!content) return;
    this.paths.set(id, content.path);
    this.place(this.root, content.path.split('/'), await git.writeBlob({ ...this.at, blob: content.bytes }));
  }

  public async commit(message: string, by: Signature): Promise<void> {
    const commit = {
      message,
      tree: await this.write(this.root),
      parent: this.head ? [this.head] : [],
      author: signed(by),
      committer: signed(by),
    };
    this.head = await git.writeCommit({ ...this.at, commit });
  }

  /** The message has the name as it was given. The tag's own is as near as git and file systems allow. */
  public async tag(name: string, by: Signature): Promise<void> {
    const plain = name
      .slice(0, 60)
      .replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '-')
      .replace(/\.+/g, '.')
      .replace(/(\.lock|[.-])+$|^[.-]+/g, '');
    const wanted = /^(head|main|)$/i.test(plain) ? `checkpoint${plain && `-${plain}`}` : plain;
    const dashed = (one: string): string => one.replace(' ', '-');
    const tag = dashed(freePath(wanted, (one) => this.tags.has(dashed(one).toLowerCase())));
    this.tags.add(tag.toLowerCase());
    const oid = await git.writeTag({
      ...this.at,
      tag: { object: this.head ?? '', type: 'commit', tag, tagger: signed(by), message: `${name}\n` },
    });
    await git.writeRef({ ...this.at, ref: `refs/tags/${tag}`, value: oid });
  }

  /** Points the branch at the last commit, and writes its files. */
  public async checkOut(): Promise<void> {
    await git.writeRef({ ...this.at, ref: BRANCH, value: this.head ?? '' });
    await git.checkout({ ...this.at, ref: 'main', force: true });
    // Git refuses an index that is out of order, as isomorphic-git's can be. With none, `git reset` makes it.
    const sorted = [...this.paths.values()].sort();
    if (sorted.some((one, at) => at > 0 && byBytes(sorted[at - 1] ?? '', one) > 0))
      fs.rmSync(path.join(this.at.dir, '.git/index'));
  }

  private place(tree: Tree, [name = '', ...rest]: string[], oid: string | undefined): void {
    tree.oid = undefined;
    let child: Tree | string | undefined = oid;
    if (rest.length > 0) {
      const known = tree.children.get(name);
      const folder = typeof known === 'object' ? known : { children: new Map<string, Tree | string>() };
      this.place(folder, rest, oid);
      child = folder.children.size > 0 ? folder : undefined;
    }
    if (child) tree.children.set(name, child);
    else tree.children.delete(name);
  }

  /** `writeTree` sorts names by UTF-16 units. Git wants bytes, which differs between an emoji and a full-width sign. */
  private async write(tree: Tree): Promise<string> {
    if (tree.oid) return tree.oid;
    const entries: [order: Buffer, bytes: Buffer][] = [];
    for (const [name, child] of tree.children) {
      const [mode, oid, order] =
        typeof child === 'string' ? ['100644', child, name] : ['40000', await this.write(child), `${name}/`];
      entries.push([Buffer.from(order), Buffer.concat([Buffer.from(`${mode} ${name}\0`), Buffer.from(oid, 'hex')])]);
    }
    const object = Buffer.concat(entries.sort(([a], [b]) => Buffer.compare(a, b)).map(([, bytes]) => bytes));
    return (tree.oid = await git.writeObject({ ...this.at, type: 'tree', format: 'content', object }));
  }
}
