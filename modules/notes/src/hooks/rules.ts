import { v7 as uuidv7 } from 'uuid';
import { ApiError, invalidFields } from '@/lib/core/errors';
import { HookSystem, type Change } from '@/lib/modules/hooks';
import { MAX_NOTE_BYTES, TOO_LARGE } from '../domain/limits.js';
import { asNote, keyOf, pathFault } from '../domain/paths.js';
import { isManner } from '../services/manner.js';
import { lockVault, obstacleTo, taken, type Claim } from '../services/places.js';

function placed(path: string): { path: string; key: string } {
  const fault = pathFault(path);
  if (fault) throw invalidFields({ path: fault });
  return { path, key: keyOf(path) };
}

function moved(path: string | undefined, before: { path: string }): { path?: string; key?: string } {
  if (path === undefined || path === before.path) return {};
  if (!isManner('moving')) throw invalidFields({ path: 'Use the rename route, which keeps the links right.' });
  return placed(path);
}

function checkSize(body: string | undefined): void {
  if (Buffer.byteLength(body ?? '') > MAX_NOTE_BYTES) throw new ApiError('too_large', TOO_LARGE, { body: TOO_LARGE });
}

function checkFolders(vault: { newNoteFolder?: string; attachmentFolder?: string }): void {
  for (const key of ['newNoteFolder', 'attachmentFolder'] as const) {
    const fault = vault[key] && pathFault(vault[key]);
    if (fault) throw invalidFields({ [key]: fault });
  }
}

async function checkPlaces(changes: Change[]): Promise<void> {
  const claims = changes.flatMap((change): (Claim & { vaultId: string })[] => {
    if (change.model !== 'notes.note' && change.model !== 'notes.attachment' && change.model !== 'notes.folder')
      return [];
    const { before, after } = change;
    const placeOf = (row: typeof after): string | undefined =>
      !row || ('trashedAt' in row && row.trashedAt) ? undefined : `${row.vaultId} ${row.path}`;
    const isNew = after && placeOf(after) && placeOf(after) !== placeOf(before);
    return isNew
      ? [{ id: after.id, vaultId: after.vaultId, path: after.path, isFolder: change.model === 'notes.folder' }]
      : [];
  });
  for (const [vaultId, some] of Map.groupBy(claims, (claim) => claim.vaultId)) {
    await lockVault(vaultId);
    const obstacle = await obstacleTo(vaultId, some);
    if (obstacle !== undefined) throw taken(obstacle);
  }
}

export function init(): void {
  HookSystem.addFilter('notes.vault.beforeCreate', checkFolders);
  HookSystem.addFilter('notes.vault.beforeUpdate', checkFolders);
  HookSystem.addFilter('notes.note.beforeCreate', (data) => {
    checkSize(data.body);
    return { ...data, ...placed(asNote(placed(data.path).path)) };
  });
  HookSystem.addFilter('notes.note.beforeUpdate', (data, { before }) => {
    checkSize(data.body);
    const edited = data.body !== undefined && data.body !== before.body;
    return { ...(edited && { original: null }), ...data, ...moved(data.path, before) };
  });
  HookSystem.addFilter('notes.attachment.beforeCreate', (data) => ({ ...data, ...placed(data.path) }));
  HookSystem.addFilter('notes.attachment.beforeUpdate', (data, { before }) => {
    // Its versions would otherwise lose their bytes.
    if (data.file && data.file.id !== before.file.id)
      throw invalidFields({ file: 'Cannot be replaced. Add a new attachment.' });
    return { ...data, ...moved(data.path, before) };
  });
  HookSystem.addFilter('notes.folder.beforeCreate', (data) => ({ ...data, ...placed(data.path) }));
  HookSystem.addFilter('notes.folder.beforeUpdate', (data, { before }) => ({ ...data, ...moved(data.path, before) }));
  HookSystem.addFilter('notes.checkpoint.beforeCreate', (data) => ({ ...data, mark: uuidv7() }));
  HookSystem.onChange(checkPlaces);
}
