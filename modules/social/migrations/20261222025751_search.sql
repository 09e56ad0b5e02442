-- replaces: 20261222025751_social_search

CREATE INDEX "SocialPost_words_idx" ON "SocialPost" USING gin (array_to_tsvector(string_to_array(words, ' ')));

-- Under a policy `@@` cannot use an index, since it is not leakproof. So this runs as the owner, and gives only ids,
-- which the caller then reads under the policy. It is planned for each query: common words are quicker found by time.
CREATE FUNCTION social_matching(query tsquery) RETURNS SETOF uuid
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  RETURN QUERY EXECUTE 'SELECT id FROM public."SocialPost" WHERE array_to_tsvector(string_to_array(words, '' '')) @@ $1
    ORDER BY "publishedAt" DESC LIMIT 500' USING query;
END
$$;
