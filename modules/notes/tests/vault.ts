import { expect } from 'vitest';
import { onProduct } from '@tests/kit';

export const NOTES = '/api/notes/notes';

/** A new team with a vault of these notes, and its owner. */
export async function vaultWith(app, bodies: Record<string, string> = {}) {
  const client = await onProduct(app, 'teamseed', 'owner');
  const { id } = (await client.post('/api/notes/vaults', { name: 'Notes' })).body.data;
  const ids: Record<string, string> = {};
  for (const [path, body] of Object.entries(bodies)) {
    const reply = await client.post(NOTES, { vaultId: id, path, body });
    expect(reply.body.error).toBeUndefined();
    ids[path] = reply.body.data.id;
  }
  const rows = async () => (await client.get(`${NOTES}?vaultId=${id}&trashedAt.isNull=true&take=500`)).body.data;
  return {
    client,
    id,
    ids,
    url: `/api/notes/vaults/${id}`,
    mate: (role = 'member') => onProduct(app, 'teamseed', role, client.team),
    /** By the path that a note began with. */
    note: (path: string, rest = '') => `${NOTES}/${ids[path]}${rest}`,
    body: async (path: string) => (await client.get(`${NOTES}/${ids[path]}`)).body.data.body,
    bodies: async () => Object.fromEntries((await rows()).map(({ path, body }) => [path, body])),
    search: async (q: string) =>
      (await client.get(`/api/notes/search?${new URLSearchParams({ vaultId: id, q })}`)).body.data,
  };
}
