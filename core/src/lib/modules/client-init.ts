import { clientInits } from '@generated/client';
import { pageData } from '@/lib/core/page-data';
import { whileLoading } from './loading-module.js';

let done: Promise<void> | undefined;

/** Runs the `client-init.ts` of the product's modules in the browser, once, in load order. */
export function initClientModules(): Promise<void> {
  return (done ??= (async () => {
    const loading = (pageData()?.modules ?? []).map((module) => ({ module, code: clientInits[module]?.() }));
    for (const { module, code } of loading) {
      await whileLoading(module, async () => (await code)?.init()).catch((error: unknown) =>
        console.error(`The module ${module} failed to load.`, error),
      );
    }
  })());
}
