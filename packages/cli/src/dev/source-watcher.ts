import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { watch, type FSWatcher } from 'chokidar';

/** What a running app does not read, at the top of the project and anywhere in it. Another command may write to `generated`. */
const IGNORED =
  /^(generated\/(schemas|prisma\/models)|dist|docs|deploy|vendor|scripts|packages\/(cli|generator)|prisma\/schema\.prisma)(\/|$)|^(modules\/[^/]+\/|packages\/[^/]+\/|core\/)?tests(\/|$)|(^|\/)(\.|node_modules(\/|$))|^(?!package\.json$)[^/]*\.\w+$|(~|\.(md|log|swp|tmp))$/;

function stampOf(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats?.isFile() ? `${stats.ctimeMs} ${stats.size}` : undefined;
}

/**
 * Says which of the project's files differ from when it was last asked. Events only prompt the question: editors and
 * git save in so many ways that some are always merged, doubled or late.
 */
export class SourceWatcher {
  private readonly root: string;
  private readonly dataDir: string;
  private readonly watcher: FSWatcher;
  private stamps: Map<string, string>;

  public constructor(root: string, dataDir: string, prompt: () => void) {
    this.root = root;
    const relative = (file: string): string => path.relative(root, file).replaceAll(path.sep, '/');
    this.dataDir = relative(dataDir);
    this.stamps = this.scan('');
    this.watcher = watch(root, {
      ignoreInitial: true,
      atomic: false,
      ignored: (file) => this.isIgnored(relative(file)),
    });
    this.watcher.on('all', prompt).on('error', (error) => console.error('Cannot watch the project:', error));
  }

  public async ready(): Promise<void> {
    await once(this.watcher, 'ready');
  }

  /** Those that were saved, added or deleted, relative to the project. */
  public changes(): string[] {
    const [before, now] = [this.stamps, this.scan('')];
    this.stamps = now;
    return [...new Set([...before.keys(), ...now.keys()])].filter((file) => before.get(file) !== now.get(file));
  }

  /** Takes these as seen, since this process wrote them. */
  public accept(files: string[]): void {
    for (const file of files) {
      const stamp = stampOf(path.join(this.root, file));
      if (stamp) this.stamps.set(file, stamp);
      else this.stamps.delete(file);
    }
  }

  public close(): Promise<void> {
    return this.watcher.close();
  }

  private isIgnored(file: string): boolean {
    return file === this.dataDir || IGNORED.test(file);
  }

  private scan(folder: string, found = new Map<string, string>()): Map<string, string> {
    try {
      for (const entry of readdirSync(path.join(this.root, folder), { withFileTypes: true })) {
        const file = folder ? `${folder}/${entry.name}` : entry.name;
        if (this.isIgnored(file)) continue;
        const stamp = entry.isDirectory() ? undefined : stampOf(`${this.root}/${file}`);
        if (stamp) found.set(file, stamp);
        else this.scan(file, found);
      }
    } catch {
      // It was deleted meanwhile, and an event will follow.
    }
    return found;
  }
}
