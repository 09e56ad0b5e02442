import { useSyncExternalStore } from 'react';
import { synced } from '@modules/sync';
import type { NotesModuleTypes } from '@/lib/api';
import { translator } from '@/lib/i18n';
import { Resolver } from '../domain/link-resolver.js';
import type { TreeEntry } from '../domain/tree.js';

export type Note = NotesModuleTypes.Note;
export type Vault = NotesModuleTypes.Vault;
export type FileEntry = TreeEntry & { kind: 'note' | 'attachment' };

export const t = translator('notes');

export const vaults = synced('notes.vault');
export const notes = synced('notes.note');
export const attachments = synced('notes.attachment');
export const folders = synced('notes.folder');
export const checkpoints = synced('notes.checkpoint');

/** Below the team's address. */
export const filePagePath = (id: string, heading = ''): string =>
  `/notes?${new URLSearchParams({ note: id, ...(heading && { heading }) }).toString()}`;

/** A vault's files that are not in the trash. */
export interface Listing {
  files: FileEntry[];
  resolver: Resolver<FileEntry>;
}

const listings = new Map<string, { from: unknown[]; paths: Map<string, string>; listing: Listing }>();

/** The same object until a path changes, so that an autosave does not arrange ten thousand files again. */
export function listingOf(vaultId: string): Listing {
  const from = [notes.all(), attachments.all()] as const;
  const known = listings.get(vaultId);
  if (known?.from.every((rows, at) => rows === from[at])) return known.listing;
  const files = from.flatMap((rows = [], at): FileEntry[] =>
    rows
      .filter((row) => row.vaultId === vaultId && !row.trashedAt)
      .map(({ id, path }) => ({ id, path, kind: at === 0 ? 'note' : 'attachment' })),
  );
  const isSame = known?.paths.size === files.length && files.every(({ id, path }) => known.paths.get(id) === path);
  const next = isSame
    ? known
    : { paths: new Map(files.map(({ id, path }) => [id, path])), listing: { files, resolver: new Resolver(files) } };
  listings.set(vaultId, { ...next, from: [...from] });
  return next.listing;
}

export const useListing = (vaultId: string): Listing => useSyncExternalStore(notes.subscribe, () => listingOf(vaultId));
