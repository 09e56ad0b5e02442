export interface PathMatch<T> {
  entry: T;
  params: Record<string, string>;
}

interface Branch<T> {
  next: Map<string, Branch<T>>;
  entries: { entry: T; names: string[] }[];
}

const ONE = '{}';
const REST = '{...}';

const segmentsOf = (path: string): string[] => path.replace(/\/$/, '').split('/').slice(1);

function decode(segment: string): string {
  try {
    return segment.includes('%') ? decodeURIComponent(segment) : segment;
  } catch {
    return segment;
  }
}

/** Finds entries by path. A plain segment beats a `{parameter}`, which beats a `{...rest}`. */
export class PathTable<T extends { path: string }> {
  private readonly root: Branch<T> = { next: new Map(), entries: [] };

  /** A path without its parameters' names. Two paths of one shape answer the same requests. */
  public static shapeOf(path: string): string {
    return path.replace(/\{(\.\.\.)?\w+\}/g, '{$1}');
  }

  public static parametersOf(path: string): string[] {
    return path.match(/\w+(?=\})/g) ?? [];
  }

  public constructor(entries: T[]) {
    for (const entry of entries) {
      let branch = this.root;
      for (const segment of segmentsOf(PathTable.shapeOf(entry.path))) {
        const next = branch.next.get(segment) ?? { next: new Map(), entries: [] };
        branch.next.set(segment, next);
        branch = next;
      }
      branch.entries.push({ entry, names: PathTable.parametersOf(entry.path) });
    }
  }

  public find(path: string): PathMatch<T>[] {
    const segments = segmentsOf(path);
    const found: PathMatch<T>[] = [];
    const walk = (branch: Branch<T> | undefined, depth: number, values: string[]): void => {
      if (!branch) return;
      const segment = segments[depth];
      if (segment === undefined) {
        for (const { entry, names } of branch.entries) {
          found.push({ entry, params: Object.fromEntries(names.map((name, at) => [name, decode(values[at] ?? '')])) });
        }
      } else if (segment !== '') {
        if (!segment.startsWith('{')) walk(branch.next.get(segment), depth + 1, values);
        walk(branch.next.get(ONE), depth + 1, [...values, segment]);
        walk(branch.next.get(REST), segments.length, [...values, segments.slice(depth).join('/')]);
      }
    };
    walk(this.root, 0, []);
    return found;
  }
}
