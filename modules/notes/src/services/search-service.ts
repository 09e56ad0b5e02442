import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, unwrap } from '@/lib/api/service-response';
import { db } from '@/lib/core/db';
import { titleOf } from '../domain/paths.js';
import { snippetOf, termsOf, WEIGHTS, type Hit } from '../domain/search.js';
import { VaultService } from './vault-service.js';
import { quoted } from './word-index.js';

export class SearchService {
  /** Notes that have every word. Each word counts by the best place where it stands; then the shorter title wins. */
  public static async search(
    actor: ApiActor,
    { vaultId, q, take }: { vaultId?: string; q: string; take: number },
  ): Promise<ServiceResponse<Hit[]>> {
    return respond(actor, async () => {
      if (vaultId) unwrap(await VaultService.get(vaultId, { select: ['id'] }));
      const terms = termsOf(q);
      const queries = terms.map(({ prefixes }) => prefixes.map((prefix) => `${quoted(prefix)}:*`).join('&'));
      const rows = await db.$queryRaw<(Pick<Hit, 'id' | 'vaultId' | 'path'> & { part: string })[]>`
        WITH by_term AS (
          SELECT best.* FROM unnest(${queries}::text[]) query, LATERAL (
            SELECT "noteId", max(weight) AS weight, min(start) FILTER (WHERE weight = ${WEIGHTS.body}) AS start,
              min(size) FILTER (WHERE weight = ${WEIGHTS.title}) AS title
            FROM notes_matching(query::tsquery, ${vaultId ?? null}::uuid) GROUP BY "noteId") best
        ), ranked AS (
          SELECT "noteId", sum(weight) AS score, min(title) AS title, min(start) AS start FROM by_term
          GROUP BY "noteId" HAVING count(*) = ${terms.length} ORDER BY score DESC, title, "noteId" DESC LIMIT ${take}
        )
        SELECT note.* FROM ranked, LATERAL (
          SELECT id, "vaultId", path, substr(body, coalesce(ranked.start, 0) + 1, CASE WHEN start IS NULL THEN 2000 ELSE 31000 END) AS part
          FROM "Note" WHERE id = ranked."noteId" OFFSET 0) note
        ORDER BY score DESC, title, "noteId" DESC`;
      return ok(rows.map(({ part, ...note }) => ({ ...note, title: titleOf(note.path), ...snippetOf(part, terms) })));
    });
  }
}
