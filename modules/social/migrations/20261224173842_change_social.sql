-- part: 7

CREATE INDEX CONCURRENTLY "SocialBlockedDomain_name_search" ON "SocialBlockedDomain" USING gin (nexus.search_text(coalesce("name", '')) gin_trgm_ops) WITH (gin_pending_list_limit = 256);
