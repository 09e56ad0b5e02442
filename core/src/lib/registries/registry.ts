import { loadingModule } from '@/lib/modules/loading-module';

export interface RegistryContext {
  path: string;
  /** The current product's modules. Entries of any other are skipped; null skips none. */
  modules: ReadonlySet<string> | null;
}

/** A path (`/settings`), a path with all below it (`/settings/*`), everything (`*`), or a test of your own. */
export type Matcher<Context> = string | ((context: Context) => boolean);

export interface Entry<Context> {
  id: string;
  /** Default: the module that is loading. */
  module?: string;
  match?: Matcher<Context>;
}

export type Registered<E> = E & { module: string };

export function matches<Context extends { path: string }>(matcher: Matcher<Context>, context: Context): boolean {
  if (typeof matcher === 'function') return matcher(context);
  if (matcher.endsWith('/*') && context.path === matcher.slice(0, -2)) return true;
  return matcher.endsWith('*') ? context.path.startsWith(matcher.slice(0, -1)) : context.path === matcher;
}

/** Last in, first out: of the entries that apply, the one registered last wins. */
export class Registry<E extends Entry<Context>, Context extends RegistryContext = RegistryContext> {
  private readonly entries = new Map<string, Registered<E>>();
  private newestFirst: Registered<E>[] | undefined;

  /** Returns the function that removes the entry. */
  public register(entry: E): () => void {
    const registered = { ...entry, module: entry.module ?? loadingModule() };
    // Keyed by module too: an entry that a theme replaces must stay for the products without that theme.
    const key = `${registered.module}:${entry.id}`;
    this.entries.delete(key);
    this.entries.set(key, registered);
    this.newestFirst = undefined;
    return () => {
      if (this.entries.get(key) === registered) this.entries.delete(key);
      this.newestFirst = undefined;
    };
  }

  /** The winner of all entries, of those with an id, or of those that pass a test. */
  public select(context: Context, wanted?: string | ((entry: E) => boolean)): Registered<E> | undefined {
    this.newestFirst ??= [...this.entries.values()].reverse();
    return this.newestFirst.find(
      (entry) =>
        (typeof wanted === 'string' ? entry.id === wanted : wanted?.(entry) !== false) && this.applies(entry, context),
    );
  }

  /** The winner for each id, in the order that the ids were first registered. */
  public all(context: Context, wanted?: (entry: E) => boolean): Registered<E>[] {
    const winners = new Map<string, Registered<E>>();
    for (const entry of this.entries.values()) {
      if (wanted?.(entry) !== false && this.applies(entry, context)) winners.set(entry.id, entry);
    }
    return [...winners.values()];
  }

  /** Every id that is registered, wherever it applies. */
  public ids(): string[] {
    return [...new Set([...this.entries.values()].map(({ id }) => id))];
  }

  public clear(): void {
    this.entries.clear();
    this.newestFirst = undefined;
  }

  private applies(entry: Registered<E>, context: Context): boolean {
    if (entry.module !== 'core' && context.modules?.has(entry.module) === false) return false;
    return entry.match === undefined || matches(entry.match, context);
  }
}
