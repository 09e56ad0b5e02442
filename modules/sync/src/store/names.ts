const PREFIX = 'nexus-sync';

/** The key in `localStorage` of the name of the team's database that was last opened. */
export const LAST_OPENED = 'nexus.sync';

/** One database for each person and each owner of rows: a team, or that person. */
export const databaseName = (user: string, owner: string): string => `${PREFIX} ${user} ${owner}`;

export interface StoredCopy {
  name: string;
  user: string;
  owner: string;
}

export async function storedCopies(): Promise<StoredCopy[]> {
  return (await indexedDB.databases()).flatMap(({ name = '' }) => {
    const [prefix, user, owner] = name.split(' ');
    return prefix === PREFIX && user && owner ? { name, user, owner } : [];
  });
}
