import { api, NexusError } from '@/lib/api';
import { formatBytes } from '@/lib/i18n/format';
import { IMPORT } from '../domain/limits.js';
import { t } from './store.js';

const refusal = (message: string): NexusError => new NexusError({ code: 'too_large', message });

/** A picked folder's files, below the folder itself. They are not compressed: the server unpacks them at once. */
async function zipFolder(files: File[]): Promise<Blob> {
  const { Zip, ZipPassThrough } = await import('fflate');
  const parts: Blob[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([chunk]));
  });
  for (const file of files) {
    const entry = new ZipPassThrough(file.webkitRelativePath.replace(/^[^/]*\//, ''));
    zip.add(entry);
    entry.push(new Uint8Array(await file.arrayBuffer()), true);
  }
  zip.end();
  return new Blob(parts);
}

/** Resolves to the job's id. */
export async function startImport(vaultId: string, picked: File[]): Promise<string> {
  const files = picked.filter(({ webkitRelativePath }) => !webkitRelativePath.includes('/.git/'));
  if (files.length > IMPORT.files) throw refusal(t('At most {{count}} files.', { count: IMPORT.files }));
  if (files.reduce((sum, { size }) => sum + size, 0) > IMPORT.zipBytes)
    throw refusal(t('At most {{size}}.', { size: formatBytes(IMPORT.zipBytes) }));
  const body = files[0] && !files[0].webkitRelativePath ? files[0] : await zipFolder(files);
  return (
    await api.connection.send<{ jobId: string }>({ method: 'POST', path: `/notes/vaults/${vaultId}/import`, body })
  ).data.jobId;
}
