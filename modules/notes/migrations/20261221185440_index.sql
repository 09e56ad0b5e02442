-- replaces: 20261221185440_notes_index

-- Paths and marks are compared byte by byte: all that a folder holds is then one range of an index.
ALTER TABLE "Note" ALTER "key" TYPE text COLLATE "C";
ALTER TABLE "NotesAttachment" ALTER "key" TYPE text COLLATE "C";
ALTER TABLE "NotesFolder" ALTER "key" TYPE text COLLATE "C";
ALTER TABLE "NotesRevision" ALTER "mark" TYPE text COLLATE "C";
ALTER TABLE "NotesCheckpoint" ALTER "mark" TYPE text COLLATE "C";

-- The words, tags and link names of every note that is not in the trash. See modules/notes/src/domain/search-index.ts.
CREATE TABLE "NotesIndex" (
  "teamId" uuid NOT NULL,
  "noteId" uuid NOT NULL,
  "vaultId" uuid NOT NULL,
  weight integer NOT NULL,
  start integer NOT NULL,
  size integer NOT NULL,
  words tsvector NOT NULL,
  FOREIGN KEY ("teamId", "noteId") REFERENCES "Note" ("teamId", id) ON DELETE CASCADE
);
CREATE INDEX ON "NotesIndex" ("teamId", "noteId");
-- Every search reads the whole pending list.
CREATE INDEX ON "NotesIndex" USING gin (words) WITH (gin_pending_list_limit = 512);
ALTER TABLE "NotesIndex" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "NotesIndex" USING ("teamId" = (SELECT nexus.team_id()));

-- Under a policy `@@` cannot use an index, since it is not leakproof. So this runs as the owner, and keeps to the team.
CREATE FUNCTION notes_matching(query tsquery, vault uuid)
RETURNS TABLE ("noteId" uuid, weight integer, start integer, size integer)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET enable_seqscan = off AS $$
  SELECT "noteId", weight, start, size
  FROM (SELECT "teamId", "vaultId", "noteId", weight, start, size FROM public."NotesIndex" WHERE words @@ query OFFSET 0) found
  WHERE "teamId" = (SELECT nexus.team_id()) AND (vault IS NULL OR "vaultId" = vault)
$$;
