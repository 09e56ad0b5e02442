const PREFIX = 'nexus-social ';

export const databaseName = (user: string): string => PREFIX + user;

/** The caches of everyone but this person. They hold nothing that the server lacks. */
export async function clearCaches(except?: string): Promise<void> {
  for (const { name = '' } of await indexedDB.databases())
    if (name.startsWith(PREFIX) && name !== databaseName(except ?? '')) indexedDB.deleteDatabase(name);
  for (const key of Object.keys(sessionStorage))
    if (key.startsWith(PREFIX) && !key.startsWith(`${databaseName(except ?? '')} `)) sessionStorage.removeItem(key);
}
