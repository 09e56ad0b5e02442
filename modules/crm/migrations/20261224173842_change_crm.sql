-- part: 4

-- CreateIndex
CREATE INDEX CONCURRENTLY "CrmContact_name_id_idx" ON "CrmContact"("teamId", "name", "id");

-- CreateIndex
CREATE INDEX CONCURRENTLY "CrmDeal_title_id_idx" ON "CrmDeal"("teamId", "title", "id");

CREATE INDEX CONCURRENTLY "CrmCompany_name_search" ON "CrmCompany" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("name", '')))) WITH (gin_pending_list_limit = 256);
CREATE INDEX CONCURRENTLY "CrmContact_email_name_search" ON "CrmContact" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("email", '') || E'\n' || coalesce("name", '')))) WITH (gin_pending_list_limit = 256);
CREATE INDEX CONCURRENTLY "CrmDeal_title_search" ON "CrmDeal" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("title", '')))) WITH (gin_pending_list_limit = 256);
