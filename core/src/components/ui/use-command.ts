import { useEffect, useEffectEvent, useMemo, useSyncExternalStore } from 'react';
import { createKeybindingsHandler } from 'tinykeys';
import { boundCommands } from '@/lib/pages/shortcuts';
import { CommandRegistry, type Command } from '@/lib/registries/command-registry';

/** Offers a command in the palette, and by its shortcut, for as long as the component is there. */
export function useCommand(command: Command | false): void {
  const { id, title, group, icon, shortcut, href }: Partial<Command> = command || {};
  const run = useEffectEvent((text?: string) => command && command.run?.(text));
  useEffect(() => {
    if (id === undefined || title === undefined) return undefined;
    return CommandRegistry.register({ id, title, group, icon, shortcut, href, run: (text) => run(text) });
  }, [id, title, group, icon, shortcut, href]);
}

export function useCommands(): Command[] {
  const version = useSyncExternalStore(CommandRegistry.subscribe, CommandRegistry.version, () => 0);
  return useMemo(() => (version === 0 ? [] : boundCommands()), [version]);
}

function isBusy({ target }: KeyboardEvent): boolean {
  const typing =
    'input:not([type=checkbox]), textarea, select, [contenteditable], [role=dialog], [role=alertdialog], [role=menu]';
  return target instanceof Element && target.closest(typing) !== null;
}

/** Each shortcut keeps its own listener, so one that is half typed survives a change of commands. */
export function listenForShortcuts(): () => void {
  const listeners = new Map<string, EventListener>();
  const listenerFor = (shortcut: string): EventListener => {
    const run = (event: KeyboardEvent): void => {
      const command = boundCommands().findLast((one) => one.shortcut === shortcut);
      if (!command || event.defaultPrevented) return;
      event.preventDefault();
      CommandRegistry.run(command.id);
    };
    // Many keyboards need Shift for a sign such as `/`.
    const spellings = /^\W$/.test(shortcut) ? [shortcut, `Shift+${shortcut}`] : [shortcut];
    const listener =
      listeners.get(shortcut) ?? createKeybindingsHandler(Object.fromEntries(spellings.map((keys) => [keys, run])));
    listeners.set(shortcut, listener);
    return listener;
  };
  const onKey = (event: KeyboardEvent): void => {
    const shortcuts = [...new Set(boundCommands().flatMap(({ shortcut }) => shortcut ?? []))];
    // Sequences go first, so that the `c` of `g c` is not also taken by itself.
    for (const shortcut of shortcuts.sort((a, b) => Number(b.includes(' ')) - Number(a.includes(' ')))) {
      if (!isBusy(event) || /\$mod|Control|Meta|Alt\+|^F\d/.test(shortcut)) listenerFor(shortcut)(event);
    }
  };
  addEventListener('keydown', onKey);
  return () => removeEventListener('keydown', onKey);
}
