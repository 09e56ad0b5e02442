import type { Connection } from './connection.js';
import type { StoredFile } from './protocol.js';
import type { CallOptions } from './transport.js';

/** Uploads a file. Write what it gives to a `file` field within a day. */
export async function uploadFile(
  { connection }: { connection: Connection },
  file: Blob,
  name: string,
  options?: CallOptions,
): Promise<StoredFile> {
  const query = new URLSearchParams({ name });
  return (await connection.send<StoredFile>({ ...options, method: 'POST', path: '/files', query, body: file })).data;
}

/** Below the site's address. `team` is for a browser that shows a teammate's file outside a team's rows, such as an avatar. */
export function filePath({ id }: Pick<StoredFile, 'id'>, team?: string | null): string {
  return `/api/files/${id}${team ? `?team=${team}` : ''}`;
}
