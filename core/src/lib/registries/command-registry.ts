import { browserContext } from '@/lib/core/page-data';
import { Registry, type Entry, type RegistryContext } from './registry.js';

export interface Command extends Entry<RegistryContext> {
  title: string;
  /** Its heading in the palette. */
  group?: string;
  icon?: string;
  /** As tinykeys reads it: `c`, `$mod+k`, or a sequence such as `g h`. */
  shortcut?: string;
  /** Where it goes. This is all that a command registered on the server can do. */
  href?: string;
  /** `text` is what another piece of code gave it, such as the words for the palette to open with. */
  run?(text?: string): unknown;
}

declare module '@/lib/core/page-data' {
  interface PageData {
    commands: Command[];
  }
}

class CommandRegistryClass extends Registry<Command> {
  private readonly watchers = new Set<() => void>();
  private revision = 0;

  public override register(command: Command): () => void {
    const remove = super.register(command);
    this.changed();
    return () => {
      remove();
      this.changed();
    };
  }

  /** In the browser. */
  public run(id: string, text?: string): void {
    const command = this.select(browserContext(), id);
    if (command?.href) location.assign(command.href);
    else void command?.run?.(text);
  }

  /** With `version`, this is what `useSyncExternalStore` takes. */
  public readonly subscribe = (watcher: () => void): (() => void) => {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  };

  public readonly version = (): number => this.revision;

  public changed(): void {
    this.revision++;
    for (const watcher of this.watchers) watcher();
  }
}

/** What a user can do from the palette and by shortcut. The server hands its commands to each page. */
export const CommandRegistry = new CommandRegistryClass();
