import { useEffect, useEffectEvent, useMemo, useSyncExternalStore } from 'react';
import { createKeybindingsHandler } from 'tinykeys';
import { browserContext } from '@/lib/pages/page-data';
import { CommandRegistry, type Command } from '@/lib/registries/command-registry';

/** Offers a command in the palette, and by its shortcut, for as long as the component is there. */
export function useCommand(command: Command | false): void {
  const { id, title, group, icon, shortcut, href }: Partial<Command> = command || {};
  const run = useEffectEvent(() => command && command.run?.());
  useEffect(() => {
    if (id === undefined || title === undefined) return undefined;
    return CommandRegistry.register({ id, title, group, icon, shortcut, href, run: () => run() });
  }, [id, title, group, icon, shortcut, href]);
}

export function useCommands(): Command[] {
  const version = useSyncExternalStore(CommandRegistry.subscribe, CommandRegistry.version, () => 0);
  return useMemo(() => (version === 0 ? [] : CommandRegistry.all(browserContext())), [version]);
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
      const command = CommandRegistry.all(browserContext()).findLast((one) => one.shortcut === shortcut);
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
    const shortcuts = [...new Set(CommandRegistry.all(browserContext()).flatMap(({ shortcut }) => shortcut ?? []))];
    // Sequences go first, so that the `c` of `g c` is not also taken by itself.
    for (const shortcut of shortcuts.sort((a, b) => Number(b.includes(' ')) - Number(a.includes(' ')))) {
      if (!isBusy(event) || shortcut.includes('$mod')) listenerFor(shortcut)(event);
    }
  };
  addEventListener('keydown', onKey);
  return () => removeEventListener('keydown', onKey);
}
