import { generateKeyPair } from 'node:crypto';
import { promisify } from 'node:util';
import { importPem } from '@fedify/vocab-runtime';
import { LRUCache } from 'lru-cache';
import { db } from '@/lib/core/db';
import { own } from './tables.js';

const RSA = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' };

async function load(username: string): Promise<CryptoKeyPair> {
  const find = (): ReturnType<typeof db.federationKey.findFirst> => db.federationKey.findFirst({ where: { username } });
  const known = await own(find);
  if (known) {
    const privateKey = await crypto.subtle.importKey('pkcs8', Buffer.from(known.privateKey, 'base64'), RSA, true, [
      'sign',
    ]);
    return { privateKey, publicKey: await importPem(known.publicKey) };
  }
  const { publicKey, privateKey } = await promisify(generateKeyPair)('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'der' },
  });
  const data = { username, publicKey, privateKey: privateKey.toString('base64') };
  // Of two processes that make one at once, the first wins.
  await own(() => db.federationKey.createMany({ data, skipDuplicates: true }));
  return load(username);
}

const cache = new LRUCache<string, CryptoKeyPair>({ max: 1000, fetchMethod: load, ignoreFetchAbort: true });

/** Made at first use. Call it outside a transaction, which could take a new one back. */
export const keysOf = (username: string): Promise<CryptoKeyPair> => cache.forceFetch(username);
