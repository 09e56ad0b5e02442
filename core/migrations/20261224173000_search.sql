-- What `search=` needs. Each table with search fields has a GIN index on its owner and `nexus.search_text` of those fields.
CREATE EXTENSION IF NOT EXISTS pg_trgm;
CREATE EXTENSION IF NOT EXISTS btree_gin;

-- Text with no letter case, accents or typography. It maps letter by letter, so a part of a text stays a part of it.
-- core/src/lib/i18n/search-text.ts does the same. Indexes hold its results: to change it, rebuild them.
CREATE FUNCTION nexus.fold(given text) RETURNS text LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
BEGIN
  IF octet_length(given) = length(given) THEN RETURN lower(given COLLATE "C"); END IF;
  given := translate(given, U&'‘’‚‛′´ʼ“”„‟″«»‐‑‒–—―−\00ad\200b\200c\200d\2060\feff', $t$'''''''"""""""-------$t$);
  given := lower(normalize(given, NFKD) COLLATE "default");
  given := regexp_replace(given COLLATE "C", '[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f]', '', 'g');
  RETURN replace(replace(replace(replace(translate(given, 'øđðłıħς', 'oddlihσ'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th');
END
$$;

-- The same, and where it holds a phone number, once more with nothing between the digits.
CREATE FUNCTION nexus.search_text(given text) RETURNS text LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
BEGIN
  given := CASE WHEN octet_length(given) = length(given) THEN lower(given COLLATE "C") ELSE nexus.fold(given) END;
  IF given COLLATE "C" !~ '[0-9]([ ()./-]{0,3}[0-9]){5}' THEN RETURN given; END IF;
  RETURN given || E'\n' || regexp_replace(given COLLATE "C", '(?<=[0-9])[ ()./-]{1,3}(?=[0-9])', '', 'g');
END
$$;

CREATE FUNCTION nexus.search_patterns(words text[]) RETURNS text[] LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
BEGIN
  RETURN ARRAY(SELECT '%' || regexp_replace(nexus.fold(word), '[\\%_]', '\\\&', 'g') || '%' FROM unnest(words) word);
END
$$;

-- The ids of the current owner's rows that hold every word. NULL when there are more than `most`, or the index is not
-- ready. Under a policy LIKE cannot use an index, since it is not leakproof, so this runs as the owner of the tables.
CREATE FUNCTION nexus.search(index_name text, words text[], most integer) RETURNS uuid[]
LANGUAGE plpgsql STABLE SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET enable_seqscan = off SET enable_indexscan = off AS $$
DECLARE
  target regclass;
  owned text;
  document text;
  ids uuid[];
BEGIN
  SELECT indrelid, pg_get_expr(indexprs, indrelid), CASE pg_get_indexdef(indexrelid, 1, false)
      WHEN '"teamId"' THEN '"teamId" = $1' WHEN '"userId"' THEN '"userId" = $2' ELSE CASE indnatts WHEN 1 THEN 'true' END END
    INTO target, document, owned FROM pg_index WHERE indexrelid = to_regclass(format('public.%I', index_name)) AND indisvalid;
  IF owned IS NULL OR starts_with(document, 'nexus.search_text(') IS NOT TRUE THEN RETURN NULL; END IF;
  EXECUTE format('SELECT ARRAY(SELECT id FROM %s WHERE %s AND %s LIMIT $3)', target, owned,
      (SELECT string_agg(format('%s LIKE %L', document, pattern), ' AND ') FROM unnest(nexus.search_patterns(words)) pattern))
    INTO ids USING nexus.team_id(), nexus.user_id(), most + 1;
  RETURN CASE WHEN cardinality(ids) <= most THEN ids END;
END
$$;

-- Folded words, with one space around each.
CREATE FUNCTION nexus.search_tokens(given text) RETURNS text LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  RETURN regexp_replace((' ' || nexus.fold(left(coalesce(given, ''), 2000)) || ' ') COLLATE "C", '[[:space:][:punct:]]+', ' ', 'g');
END
$$;

-- Higher is better: the row's name before its other text, whole words before parts, and a short name before a long one.
CREATE FUNCTION nexus.search_rank(title text, document text, phrase text) RETURNS integer
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  word text;
  score integer;
BEGIN
  title := nexus.search_tokens(title);
  document := nexus.search_tokens(document);
  score := CASE WHEN title = phrase THEN 20 WHEN starts_with(title, phrase) THEN 3 WHEN strpos(title, phrase) > 0 THEN 2 ELSE 0 END;
  FOREACH word IN ARRAY string_to_array(btrim(phrase), ' ') LOOP
    score := score + CASE
      WHEN strpos(title, ' ' || word || ' ') > 0 THEN 12 WHEN strpos(title, ' ' || word) > 0 THEN 8
      WHEN strpos(document, ' ' || word || ' ') > 0 THEN 5 WHEN strpos(title, word) > 0 THEN 4
      WHEN strpos(document, ' ' || word) > 0 THEN 2 ELSE 0 END;
  END LOOP;
  RETURN score * 1000 - least(length(title), 999);
END
$$;
