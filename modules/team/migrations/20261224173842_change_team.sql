-- part: 2

-- CreateIndex
CREATE INDEX CONCURRENTLY "Team_name_id_idx" ON "Team"("name", "id");

-- CreateIndex
CREATE INDEX CONCURRENTLY "TeamApiKey_name_id_idx" ON "TeamApiKey"("teamId", "name", "id");

CREATE INDEX CONCURRENTLY "Team_name_search" ON "Team" USING gin (nexus.search_keys(NULL, nexus.search_text(coalesce("name", '')))) WITH (gin_pending_list_limit = 256);
CREATE INDEX CONCURRENTLY "TeamApiKey_name_search" ON "TeamApiKey" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("name", '')))) WITH (gin_pending_list_limit = 256);
CREATE INDEX CONCURRENTLY "TeamInvitation_email_search" ON "TeamInvitation" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("email", '')))) WITH (gin_pending_list_limit = 256);
