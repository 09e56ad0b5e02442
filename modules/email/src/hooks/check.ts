import type { Check } from '@/lib/modules/hook-types';
import { HookSystem } from '@/lib/modules/hooks';
import { settings } from '../settings.js';
import { openTransport } from '../transport.js';

/** Whoever is in between can hide the server's offer of STARTTLS. */
function exposure(): string | undefined {
  const url = URL.parse(settings().SMTP_URL ?? '');
  const isOn = (option: string): boolean => url?.searchParams.get(option) === 'true';
  if (url?.protocol !== 'smtp:' || !url.password || isOn('requireTLS') || isOn('secure')) return undefined;
  return 'SMTP_URL sends its password in clear unless the server offers STARTTLS. Add ?requireTLS=true, or use smtps://.';
}

async function run(): ReturnType<Check['run']> {
  const url = settings().SMTP_URL;
  if (!url) return { warning: 'SMTP_URL is not set, so no mail is sent.' };
  await (await openTransport(url)).verify();
  const [found, warning] = [`${new URL(url).host} answers, and takes the sign-in.`, exposure()];
  return warning ? { warning: `${found} ${warning}` } : found;
}

export function init(): void {
  HookSystem.addFilter('platform.checks', (checks) => [...checks, { name: 'mail', run }]);
  HookSystem.addFilter('platform.notices', (notices) => notices.concat(exposure() ?? []));
}
