let current = 'core';

/** The module whose `init` is running. What it registers is attributed to it. */
export function loadingModule(): string {
  return current;
}

/** Modules load one at a time, so one variable is enough. */
export async function whileLoading(module: string, load: () => unknown): Promise<void> {
  current = module;
  try {
    await load();
  } finally {
    current = 'core';
  }
}
