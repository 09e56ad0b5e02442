import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { platform } from '@/lib/core/platform';
import { getStorageProvider } from '@/lib/core/storage/index';
import { runStatement } from '@/lib/core/sql/run-statement';
import { allModels } from '@/lib/schema/catalog';
import type { Check } from '@/lib/modules/hook-types';

function addresses(): ReturnType<Check['run']> {
  const { products, settings } = platform();
  const exposed = !/^(127\.|localhost$|::1$)/.test(settings.host) || products.some(({ hasPublicUrl }) => hasPublicUrl);
  const warnings = [
    exposed && products.some(({ url }) => url.startsWith('http:')) && 'Not every product has a public https address.',
    products.some(({ url }) => url.startsWith('https:')) &&
      settings.trustedProxies.length === 0 &&
      'TRUSTED_PROXIES is not set, so all callers behind your proxy share one rate limit.',
    !settings.rateLimit && 'RATE_LIMIT is off.',
  ].filter(Boolean);
  return Promise.resolve(
    warnings.length > 0 ? { warning: warnings.join(' ') } : products.map(({ url }) => url).join(', '),
  );
}

/** Tries it, as the role that requests use: with no actor, no table of a team or a person may show a row. */
async function policies(): Promise<string> {
  const sealed = allModels().filter(({ scope }) => scope !== 'global');
  const probes = sealed.map(({ table }) => `(SELECT '${table}' AS name FROM "${table}" LIMIT 1)`);
  const { rows } = await runStatement<{ name: string }>({ text: probes.join(' UNION ALL ') });
  if (rows.length > 0)
    throw new Error(`Anyone can read ${rows.map(({ name }) => name).join(', ')}. A policy was changed by hand.`);
  return `The application role is bound, and ${sealed.length} tables show nothing to a stranger.`;
}

async function storage(): Promise<string> {
  const [provider, key] = [await getStorageProvider(), `doctor/${randomUUID()}`];
  await provider.put(key, Readable.from([Buffer.from(key)]));
  const read = await provider.get(key).then((stream) => stream && text(stream));
  await provider.delete(key);
  if (read !== key) throw new Error('A file did not come back as it was written.');
  return 'A file was written, read and deleted.';
}

export const CORE_CHECKS: Check[] = [
  { name: 'addresses', run: addresses },
  { name: 'policies', run: policies },
  { name: 'storage', run: storage },
];
