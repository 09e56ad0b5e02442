import { initClientModules } from '@/lib/modules/client-init';
import { browserContext } from '@/lib/core/page-data';
import { Registry, type Entry, type RegistryContext } from './registry.js';

export interface SignOutStep extends Entry<RegistryContext> {
  /** What would be lost, if anything. */
  warning?(): Promise<string | undefined>;
  clear(): unknown;
}

class SignOutRegistryClass extends Registry<SignOutStep> {
  public async warnings(): Promise<string[]> {
    await initClientModules();
    const all = await Promise.all(this.all(browserContext()).map(async (step) => step.warning?.()));
    return all.filter((warning) => warning !== undefined);
  }

  /** A step that fails does not keep the others from clearing. */
  public async clearBrowser(): Promise<void> {
    await initClientModules();
    await Promise.allSettled(this.all(browserContext()).map(async (step) => await step.clear()));
  }
}

/** In the browser: what modules keep there of a person, which must go when they sign out. */
export const SignOutRegistry = new SignOutRegistryClass();
