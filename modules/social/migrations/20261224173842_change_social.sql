-- part: 7

CREATE INDEX CONCURRENTLY "SocialBlockedDomain_name_search" ON "SocialBlockedDomain" USING gin (nexus.search_keys(NULL, nexus.search_text(coalesce("name", '')))) WITH (gin_pending_list_limit = 256);
