import { CommandRegistry, type Command } from '@/lib/registries/command-registry';
import { browserContext } from '@/lib/core/page-data';

const storageKey = (): string => `nexus.shortcuts ${document.documentElement.dataset['user'] ?? ''}`;

/** A page's command is the same one in every team. */
const nameOf = ({ id }: Command): string => id.replace(/^go \/t\/[^/]+/, 'go /t');

/** By command. An empty one has been taken away. */
const chosen = (): Record<string, string> =>
  JSON.parse(localStorage.getItem(storageKey()) ?? '{}') as Record<string, string>;

/** The page's commands, each with the shortcut that this person has given it in this browser. */
export function boundCommands(): Command[] {
  const own = chosen();
  const taken = Object.values(own);
  return CommandRegistry.all(browserContext()).map((command) => {
    const usual = taken.includes(command.shortcut ?? '') ? undefined : command.shortcut;
    return { ...command, shortcut: (own[nameOf(command)] ?? usual) || undefined };
  });
}

/** The keys are taken from any other command. With no command, all go back to how they came. */
export function rebind(command?: Command, keys = ''): void {
  const others = Object.entries(chosen()).map(([name, old]) => [name, old === keys ? '' : old]);
  if (command)
    localStorage.setItem(storageKey(), JSON.stringify({ ...Object.fromEntries(others), [nameOf(command)]: keys }));
  else localStorage.removeItem(storageKey());
  CommandRegistry.changed();
}

export const isApple = (): boolean => /Mac|iPhone|iPad/.test(navigator.userAgent);

/** A key press as tinykeys names it. Undefined for a modifier by itself. */
export function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string | undefined {
  if (/^(Control|Meta|Alt|AltGraph|Shift|CapsLock)$/.test(key)) return undefined;
  const [mod, other] = isApple() ? [metaKey, ctrlKey && 'Control'] : [ctrlKey, metaKey && 'Meta'];
  // With Alt a Mac types another sign, and tinykeys reads a space and a plus as its own syntax.
  const name = altKey || /^([ +]|Dead)$/.test(key) ? code : key.length === 1 ? key.toLowerCase() : key;
  return [mod && '$mod', other, altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+');
}
