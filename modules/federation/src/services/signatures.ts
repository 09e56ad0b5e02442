import { verifyRequest, type KeyCache } from '@fedify/fedify/sig';
import { CryptographicKey } from '@fedify/vocab';
import { importPem } from '@fedify/vocab-runtime';
import type { Profile } from '@modules/social';
import { clock } from '@/lib/core/clock';
import { actorSchema, keyOwnerSchema } from '../domain/documents.js';
import { fetchActor, profileWhere, storeActor } from './actors.js';
import { fetchDocument } from './network.js';
import { orNothing } from './refusals.js';

/** A signature that fails may be by a new key, so its actor is fetched again, but no more often than this. */
const REFETCH_MS = 60_000;

async function fetchOwner(keyUri: string): Promise<Profile | undefined> {
  const document = await fetchDocument(keyUri);
  if (actorSchema.safeParse(document).success) return storeActor(document);
  const owner = keyOwnerSchema.safeParse(document).data;
  return owner ? fetchActor(owner) : undefined;
}

const noLoader = (): Promise<never> => Promise.reject(new Error('Keys come from profiles.'));

/** Who signed a request. A key counts only as its actor's own document lists it. A passing fault is thrown. */
export async function signerOf(request: Request): Promise<Profile | undefined> {
  const owners = new Map<string, Profile | undefined>();
  let fault: unknown;
  const keyCache: KeyCache = {
    async get(id) {
      try {
        if (!owners.has(id.href))
          owners.set(id.href, (await profileWhere({ keyUri: id.href })) ?? (await orNothing(fetchOwner(id.href))));
      } catch (error) {
        fault = error;
      }
      const { keyUri, publicKey: pem } = owners.get(id.href) ?? {};
      const publicKey = keyUri === id.href && pem ? await importPem(pem).catch(() => undefined) : undefined;
      return publicKey ? new CryptographicKey({ id, publicKey }) : null;
    },
    set: () => Promise.resolve(),
  };
  const verify = async (): Promise<Profile | undefined> => {
    const options = { keyCache, documentLoader: noLoader, contextLoader: noLoader, maxSignatures: 2 };
    const key = await verifyRequest(request, options).catch(() => null);
    if (fault) throw fault as Error;
    return owners.get(key?.id?.href ?? '');
  };

  const signer = await verify();
  const [keyUri, { uri, fetchedAt } = {}] = [...owners][0] ?? [];
  if (signer || !keyUri || !uri || clock.now().getTime() - Date.parse(fetchedAt ?? '') < REFETCH_MS) return signer;
  owners.set(keyUri, await orNothing(fetchActor(uri)));
  return verify();
}
