import type { ReactNode } from 'react';
import { isApple } from '@/lib/pages/shortcuts';

/** Shows `$mod+k` or `g h` as keys. For the browser only. */
export function Shortcut({ keys }: { keys: string }): ReactNode {
  const mod = isApple() ? '⌘' : 'Ctrl';
  return (
    <span className="flex gap-1">
      {keys
        .replaceAll('$mod', mod)
        .split(/[ +]/)
        .map((key, at) => (
          <kbd
            key={`${at} ${key}`}
            className="min-w-5 rounded-sm border px-1 text-center font-sans text-xs leading-5 text-muted capitalize"
          >
            {key.replace(/^(Key|Digit)(?=.$)/, '')}
          </kbd>
        ))}
    </span>
  );
}
