-- part: 1

-- CreateIndex
CREATE INDEX CONCURRENTLY "User_name_id_idx" ON "User"("name", "id");

-- CreateIndex
CREATE INDEX CONCURRENTLY "UserToken_name_id_idx" ON "UserToken"("userId", "name", "id");

CREATE INDEX CONCURRENTLY "User_email_name_search" ON "User" USING gin (nexus.search_keys(NULL, nexus.search_text(coalesce("email", '') || E'\n' || coalesce("name", '')))) WITH (gin_pending_list_limit = 256);
