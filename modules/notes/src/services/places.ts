import { currentActor } from '@/lib/core/context';
import { db, Prisma } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { foldersOf, keyOf, numbered } from '../domain/paths.js';

/** Whatever gives a file its path holds this until it commits, so two can never take the same one. */
export async function lockVault(vaultId: string): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`notes ${currentActor()?.teamId} ${vaultId}`}, 0))`;
}

export interface Claim {
  id: string;
  path: string;
  isFolder?: boolean;
}

const TABLES = [
  ['Note', 'AND "trashedAt" IS NULL'],
  ['NotesAttachment', 'AND "trashedAt" IS NULL'],
  ['NotesFolder', ''],
] as const;

/** The first path that is in the way: a file of that name, a file where a folder must be, or the reverse. */
export async function obstacleTo(vaultId: string, claims: Claim[]): Promise<string | undefined> {
  const wanted = claims.flatMap(({ id, path, isFolder = false }) => [
    { id, key: keyOf(path), folder: isFolder },
    ...foldersOf(keyOf(path)).map((key) => ({ id: null, key, folder: true })),
  ]);
  const distinct = [...new Map(wanted.map((one) => [`${one.id} ${one.key}`, one])).values()];
  const lookups = TABLES.flatMap(([table, live]) =>
    [
      `other.key = claim.key ${table === 'NotesFolder' ? 'AND NOT claim.folder' : 'AND other.id IS DISTINCT FROM claim.id'}`,
      // `0` is the character after the slash.
      `NOT claim.folder AND other.key > claim.key || '/' AND other.key < claim.key || '0'`,
    ].map(
      (test) => Prisma.sql`(SELECT path FROM ${Prisma.raw(`"${table}"`)} other
        WHERE "vaultId" = ${vaultId}::uuid ${Prisma.raw(`${live} AND ${test}`)} ORDER BY other.key LIMIT 1)`,
    ),
  );
  const [found] = await db.$queryRaw<{ path: string }[]>`
    SELECT found.path FROM json_to_recordset(${JSON.stringify(distinct)}::json) AS claim (id uuid, key text, folder boolean),
      LATERAL (${Prisma.join(lookups, ' UNION ALL ')}) found LIMIT 1`;
  return found?.path;
}

export function taken(path: string): ApiError {
  const message = `There is already a “${path}” in this vault.`;
  return new ApiError('duplicate', message, { path: message });
}

const MAX_NUMBER = 1000;

/** The path, or that path with a number. The caller holds the vault's lock. */
export async function freePlace(vaultId: string, { id, path }: Claim): Promise<string> {
  for (let number = 0; number < MAX_NUMBER; number++) {
    const obstacle = await obstacleTo(vaultId, [{ id, path: numbered(path, number) }]);
    if (obstacle === undefined) return numbered(path, number);
    if (keyOf(path).startsWith(`${keyOf(obstacle)}/`)) throw taken(obstacle);
  }
  throw taken(path);
}
