import { useEffect, useEffectEvent, useMemo, useSyncExternalStore } from 'react';
import { tinykeys } from 'tinykeys';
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

export function useShortcuts(commands: Command[]): void {
  useEffect(() => {
    // Sequences go first, so that the `c` of `g c` is not also taken by itself.
    const bound = commands
      .flatMap(({ id, shortcut }) => (shortcut ? [{ id, shortcut }] : []))
      .sort((a, b) => Number(b.shortcut.includes(' ')) - Number(a.shortcut.includes(' ')));
    const bindings = bound.map(({ id, shortcut }): [string, (event: KeyboardEvent) => void] => [
      shortcut,
      (event) => {
        if (event.defaultPrevented || (isBusy(event) && !shortcut.includes('$mod'))) return;
        event.preventDefault();
        CommandRegistry.run(id);
      },
    ]);
    return tinykeys(window, Object.fromEntries(bindings));
  }, [commands]);
}
