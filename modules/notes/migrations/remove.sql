DROP FUNCTION IF EXISTS notes_matching(tsquery, uuid);
DROP TABLE IF EXISTS "NotesIndex";
