import {
  accessSync,
  constants,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import path from 'node:path';
import { applyChanges } from '@nexus/generator';
import { fileDigest } from './digests.js';
import { scratchFolder } from './release.js';

/** Made again from the rest, or too large and no part of the code. */
const NOT_CODE = /^(\.git|\.cache|\.astro|\.nexus|dist|generated)$|(^|\/)node_modules$|\.backup\.zip$/;

/** Beside the project, where a dependency on `file:../other` still holds. It must be on the same disk. */
function placeFor(root: string): string {
  const parent = path.dirname(root);
  try {
    accessSync(parent, constants.W_OK);
    if (statSync(parent).dev === statSync(root).dev) return path.join(parent, `.${path.basename(root)}-upgrade-`);
  } catch {
    // Then it goes inside.
  }
  mkdirSync(path.join(root, '.cache'), { recursive: true });
  return path.join(root, '.cache/upgrade-');
}

/** A copy of a project's code to work on. The project itself changes only in `commit`. */
export class Staging {
  public readonly folder: string;
  private readonly root: string;
  private readonly dataDir: string;
  private readonly before: Map<string, string>;

  public constructor(root: string, dataDir: string) {
    this.root = root;
    this.dataDir = dataDir;
    this.folder = scratchFolder(placeFor(root));
    for (const file of this.filesIn(root))
      cpSync(path.join(root, file), path.join(this.folder, file), { verbatimSymlinks: true });
    this.before = this.digests();
  }

  /** Takes over what was installed, and the files that differ. It is synchronous, so no signal comes in between. */
  public commit(): void {
    const [root, folder, after] = [this.root, this.folder, this.digests()];
    for (const name of ['node_modules', 'generated']) {
      if (existsSync(path.join(root, name))) renameSync(path.join(root, name), path.join(folder, `${name}.old`));
      renameSync(path.join(folder, name), path.join(root, name));
    }
    for (const [file, digest] of after)
      if (this.before.get(file) !== digest) cpSync(path.join(folder, file), path.join(root, file));
    applyChanges(root, new Map([...this.before.keys()].filter((file) => !after.has(file)).map((file) => [file, null])));
    rmSync(path.join(root, '.cache/vite'), { recursive: true, force: true });
  }

  private digests(): Map<string, string> {
    const files = this.filesIn(this.folder).filter((file) =>
      statSync(path.join(this.folder, file), { throwIfNoEntry: false })?.isFile(),
    );
    return new Map(files.map((file) => [file, fileDigest(path.join(this.folder, file))]));
  }

  private filesIn(base: string, below = ''): string[] {
    return readdirSync(path.join(base, below), { withFileTypes: true }).flatMap((entry) => {
      const file = path.posix.join(below, entry.name);
      if (NOT_CODE.test(file) || path.join(base, file) === this.dataDir) return [];
      return entry.isDirectory() ? this.filesIn(base, file) : entry.isFile() || entry.isSymbolicLink() ? file : [];
    });
  }
}
