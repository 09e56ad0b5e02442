import type { ViewLoader } from '@/lib/modules/glob-helper';
import type { PageContext } from './page-types.js';
import { Registry, type Entry } from './registry.js';

export type ShellContext = PageContext;

export interface Shell extends Entry<ShellContext> {
  load: ViewLoader;
}

class ShellRegistryClass extends Registry<Shell, ShellContext> {
  /**
   * The newest shell that either has the id which the page wants, or claims the page with a matcher of its own.
   * A page wants its `shell`, or else `mobile` or `desktop`.
   */
  public choose(context: ShellContext, wanted: string): Shell | undefined {
    return this.select(
      context,
      (shell) => shell.id === wanted || (shell.match !== undefined && !BUILT_IN.includes(shell.id)),
    );
  }
}

/** A shell with one of these ids replaces that one alone, wherever its matcher says. */
export const BUILT_IN = ['desktop', 'mobile', 'auth', 'bare'];

export const ShellRegistry = new ShellRegistryClass();
