import { unwrap } from '@/lib/api/service-response';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { isInside } from '../domain/paths.js';
import type { VaultFile } from '../domain/link-resolver.js';
import { filesOf } from './files.js';
import { lockVault } from './places.js';
import { VaultService } from './vault-service.js';

/** All that lies in a folder, and the folder's own row. It takes the vault's lock. */
export async function contentsOf(
  vaultId: string,
  path: string,
): Promise<{ files: Awaited<ReturnType<typeof filesOf>>; folders: VaultFile[] }> {
  unwrap(await VaultService.get(vaultId));
  await lockVault(vaultId);
  const files = (await filesOf(vaultId)).filter((file) => isInside(file.path, path));
  const rows = await db.notesFolder.findMany({ where: { vaultId }, select: { id: true, path: true } });
  const folders = rows.filter((folder) => isInside(`${folder.path}/`, path));
  if (files.length + folders.length === 0) throw new ApiError('not_found', 'There is no such folder.');
  return { files, folders };
}
