import type { Check } from '@/lib/modules/hook-types';
import { HookSystem } from '@/lib/modules/hooks';
import { settings } from '../settings.js';
import { openTransport } from '../transport.js';

async function run(): ReturnType<Check['run']> {
  const url = settings().SMTP_URL;
  if (!url) return { warning: 'SMTP_URL is not set, so no mail is sent.' };
  await (await openTransport(url)).verify();
  return `${new URL(url).host} answers, and takes the sign-in.`;
}

export function init(): void {
  HookSystem.addFilter('platform.checks', (checks) => [...checks, { name: 'mail', run }]);
}
