import { setImmediate } from 'node:timers/promises';
import { currentActor } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { chunks } from '@/lib/models/description';
import type { Change } from '@/lib/modules/hooks';
import { linkLexeme, textParts, titlePart } from '../domain/search-index.js';
import { WEIGHTS } from '../domain/search.js';

/** Every lexeme begins with the end of its team's id, so a search reads next to nothing of other teams' words. */
const ownPrefix = (teamId = currentActor()?.teamId ?? ''): string => teamId.slice(-4);

/** As a `tsquery` spells it. */
export const quoted = (lexeme: string): string => `'${ownPrefix()}${lexeme.replace(/['\\]/g, '$&$&')}'`;

export async function reindex(changes: Extract<Change, { model: 'notes.note' }>[]): Promise<void> {
  const rows: object[] = [];
  for (const { before, after } of changes) {
    if (!after) continue;
    const sameText =
      before?.body === after.body && before.trashedAt === after.trashedAt && before.vaultId === after.vaultId;
    if (sameText && before.path === after.path) continue;
    if (before)
      await db.$executeRaw`DELETE FROM "NotesIndex" WHERE "noteId" = ${after.id}::uuid AND weight >= ${sameText ? WEIGHTS.title : 0}`;
    if (after.trashedAt) continue;
    const { teamId, id, vaultId } = after;
    for (const { lexemes, ...part } of [titlePart(after.path), ...(sameText ? [] : textParts(after.body))])
      rows.push({
        ...part,
        team: teamId,
        note: id,
        vault: vaultId,
        words: lexemes.map((one) => ownPrefix(teamId) + one).join('\n'),
      });
    // A large batch leaves the process time for its other work.
    if (changes.length > 1) await setImmediate();
  }
  for (const some of chunks(rows, 2000)) {
    await db.$executeRaw`
      INSERT INTO "NotesIndex" SELECT team, note, vault, weight, start, size, array_to_tsvector(string_to_array(words, E'\\n'))
      FROM json_to_recordset(${JSON.stringify(some)}::json)
        AS given (team uuid, note uuid, vault uuid, weight int, start int, size int, words text)`;
  }
}

/** The notes with a link that could lead to a file of one of these names. */
export async function notesNaming(vaultId: string, names: string[]): Promise<string[]> {
  const queries = chunks(names, 100).map((some) => some.map((name) => quoted(linkLexeme(name))).join('|'));
  const found = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT "noteId" AS id FROM unnest(${queries}::text[]) query, notes_matching(query::tsquery, ${vaultId}::uuid)`;
  return found.map(({ id }) => id);
}
