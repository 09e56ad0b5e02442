import type { z } from 'zod';
import { platform } from './platform.js';
import { parseEnvironment, type Settings } from './settings.js';

export { isAddressRange, listOf, oneOf, whole } from './settings.js';

/**
 * Gives the function that reads a module's own settings from the environment. Call that in `init`, so that a bad one
 * stops start-up. A message is put after the setting's name: "must be …".
 */
export function defineSettings<T>(schema: z.ZodType<T>): () => T {
  let parsed: { from: Settings; values: T } | undefined;
  return () => {
    const { settings } = platform();
    if (parsed?.from !== settings) parsed = { from: settings, values: parseEnvironment(schema, settings.environment) };
    return parsed.values;
  };
}
