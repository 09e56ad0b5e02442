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

function walk<T>(branch: Branch<T>, segments: string[], depth: number, values: string[], found: PathMatch<T>[]): void {
  const segment = segments[depth];
  if (segment === undefined) {
    for (const { entry, names } of branch.entries) {
      const params: Record<string, string> = {};
      for (const [at, name] of names.entries()) params[name] = decode(values[at] ?? '');
      found.push({ entry, params });
    }
  } else if (segment !== '') {
    const [plain, one, rest] = [branch.next.get(segment), branch.next.get(ONE), branch.next.get(REST)];
    if (plain && !segment.startsWith('{')) walk(plain, segments, depth + 1, values, found);
    if (one) walk(one, segments, depth + 1, [...values, segment], found);
    if (rest) walk(rest, segments, segments.length, [...values, segments.slice(depth).join('/')], found);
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
    const found: PathMatch<T>[] = [];
    walk(this.root, segmentsOf(path), 0, [], found);
    return found;
  }
}
