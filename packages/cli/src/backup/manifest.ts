import { z } from 'zod';

/** Rises when an older Nexus could no longer read an archive. A newer one reads them all. */
export const FORMAT = 1;
export const MANIFEST = 'manifest.json';

export const manifestSchema = z.object({
  format: z.int(),
  createdAt: z.iso.datetime(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  /** The one that was in use, from the database or from `NEXUS_SECRET`. */
  secret: z.string(),
  /** Each is an entry in the text format of `COPY`. */
  tables: z.array(z.object({ schema: z.string(), name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  /** The SHA-256 of every other entry. */
  digests: z.record(z.string(), z.string()),
});

export type Manifest = z.output<typeof manifestSchema>;
export type Table = Manifest['tables'][number];

export const FILES = 'files/';
export const entryOf = ({ schema, name }: Table): string => `tables/${encodeURIComponent(`${schema}.${name}`)}`;
