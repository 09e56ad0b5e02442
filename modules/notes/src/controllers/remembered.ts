import { useCallback, useState } from 'react';

/** State that this browser keeps for this person, such as the open tabs. `name` must not change while it is mounted. */
export function useRemembered<T>(name: string, first: T): [T, (change: (value: T) => T) => void] {
  const key = `${prefix()}${name}`;
  const [value, setValue] = useState(() => (JSON.parse(localStorage.getItem(key) ?? 'null') as T | null) ?? first);
  const change = useCallback(
    (next: (value: T) => T) =>
      setValue((old) => {
        const changed = next(old);
        if (changed !== old) localStorage.setItem(key, JSON.stringify(changed));
        return changed;
      }),
    [key],
  );
  return [value, change];
}

const prefix = (): string => `nexus.notes ${document.documentElement.dataset['user']} `;

/** The names of folders are among it. */
export function forgetAll(): void {
  for (const key of Object.keys(localStorage)) if (key.startsWith(prefix())) localStorage.removeItem(key);
}
