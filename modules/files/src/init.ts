import { getStorageProvider } from '@/lib/core/storage';
import { settings } from './settings.js';

/** So that a bad setting stops start-up, not the first upload. */
export async function init(): Promise<void> {
  settings();
  await getStorageProvider();
}
