import path from 'node:path';
import { z } from 'zod';
import { defineSettings } from '../module-settings.js';
import { platform } from '../platform.js';
import { GuardedStorage } from './guarded-storage.js';
import { LocalStorage } from './local-storage.js';
import type { StorageProvider } from './storage-provider.js';

export type { StorageProvider };

const storageSettings = defineSettings(
  z
    .object({
      S3_BUCKET: z.string().optional(),
      S3_REGION: z.string().default('us-east-1'),
      S3_ENDPOINT: z
        .url({ protocol: /^https?$/, error: 'must be an address such as https://s3.example.com' })
        .optional(),
      S3_ACCESS_KEY_ID: z.string().default(''),
      S3_SECRET_ACCESS_KEY: z.string().default(''),
    })
    .superRefine((given, context) => {
      const needed = ['S3_BUCKET', 'S3_ACCESS_KEY_ID', 'S3_SECRET_ACCESS_KEY'] as const;
      if (!given.S3_ENDPOINT && needed.every((name) => !given[name])) return;
      for (const name of needed.filter((one) => !given[one]))
        context.addIssue({ code: 'custom', path: [name], message: 'is needed for S3' });
    }),
);

const providers = new WeakMap<object, StorageProvider>();

/** S3 when `S3_BUCKET` is set, and otherwise a folder in `NEXUS_DATA_DIR`. */
export async function getStorageProvider(): Promise<StorageProvider> {
  const given = storageSettings();
  let provider = providers.get(given);
  if (provider) return provider;
  if (given.S3_BUCKET) {
    // Its client is large, so it is loaded only where it is used.
    const { S3Storage } = await import('./s3-storage.js');
    const credentials = { accessKeyId: given.S3_ACCESS_KEY_ID, secretAccessKey: given.S3_SECRET_ACCESS_KEY };
    provider = new S3Storage({
      bucket: given.S3_BUCKET,
      region: given.S3_REGION,
      endpoint: given.S3_ENDPOINT,
      credentials,
    });
  } else provider = new LocalStorage(path.join(platform().settings.dataDir, 'files'));
  const guarded = new GuardedStorage(provider);
  providers.set(given, guarded);
  return guarded;
}
