-- part: 6

-- CreateIndex
CREATE INDEX CONCURRENTLY "Note_path_id_idx" ON "Note"("teamId", "path", "id");

-- CreateIndex
CREATE INDEX CONCURRENTLY "NotesAttachment_path_id_idx" ON "NotesAttachment"("teamId", "path", "id");

-- CreateIndex
CREATE INDEX CONCURRENTLY "NotesCheckpoint_name_id_idx" ON "NotesCheckpoint"("teamId", "name", "id");

-- CreateIndex
CREATE INDEX CONCURRENTLY "NotesFolder_path_id_idx" ON "NotesFolder"("teamId", "path", "id");

-- CreateIndex
CREATE INDEX CONCURRENTLY "NotesVault_name_id_idx" ON "NotesVault"("teamId", "name", "id");

CREATE INDEX CONCURRENTLY "Note_path_search" ON "Note" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("path", '')))) WITH (gin_pending_list_limit = 256);
CREATE INDEX CONCURRENTLY "NotesAttachment_path_search" ON "NotesAttachment" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("path", '')))) WITH (gin_pending_list_limit = 256);
CREATE INDEX CONCURRENTLY "NotesFolder_path_search" ON "NotesFolder" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("path", '')))) WITH (gin_pending_list_limit = 256);
CREATE INDEX CONCURRENTLY "NotesVault_name_search" ON "NotesVault" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("name", '')))) WITH (gin_pending_list_limit = 256);
