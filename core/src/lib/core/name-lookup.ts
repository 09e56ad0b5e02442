// The system's look-up cannot be given up, and Node runs only two at a time. So two names whose servers hang would
// keep every other from being found, the database's included. Names that users give go to the DNS directly instead.
import type { LookupAddress, LookupOptions } from 'node:dns';
import dns from 'node:dns/promises';
import { readFile } from 'node:fs/promises';
import type { LookupFunction } from 'node:net';
import pLimit from 'p-limit';

const oneAtATime = pLimit(1);

async function isOwnName(name: string): Promise<boolean> {
  if (/(^|\.)localhost\.?$/i.test(name)) return true;
  const hosts = await readFile('/etc/hosts', 'utf8').catch(() => '');
  return hosts.replace(/#.*/g, '').toLowerCase().split(/\s+/).includes(name.toLowerCase());
}

async function addressesOf(name: string, options: LookupOptions): Promise<LookupAddress[]> {
  const ofSystem = (): Promise<LookupAddress[]> => dns.lookup(name, { ...options, all: true });
  if (await isOwnName(name)) return ofSystem();
  const resolver = new dns.Resolver({ timeout: 1500, tries: 2 });
  resolver.setServers(dns.getServers());
  const answers = await Promise.allSettled([resolver.resolve4(name), resolver.resolve6(name)]);
  const found = answers.flatMap((answer, at) =>
    answer.status === 'fulfilled' ? answer.value.map((address) => ({ address, family: at === 0 ? 4 : 6 })) : [],
  );
  if (found.length > 0) return found;
  if (
    answers.some((answer) => answer.status === 'rejected' && (answer.reason as { code: string }).code === dns.TIMEOUT)
  )
    throw new Error(`The name servers of ${name} do not answer`);
  // The system may know it by a search domain.
  return oneAtATime(ofSystem);
}

export const lookUpName: LookupFunction = (name, options, done) => {
  addressesOf(name, options).then(
    (all) => (options.all ? done(null, all) : done(null, all[0]?.address ?? '', all[0]?.family)),
    (error: Error) => done(error, ''),
  );
};
