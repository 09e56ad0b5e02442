-- What `search=` needs. A table with search fields has a GIN index on `nexus.search_keys` of them.

-- Text with no letter case, accents or typography. It maps letter by letter, so a part of a text stays a part of it.
-- core/src/lib/i18n/search-text.ts does the same. Indexes hold its results: to change it, rebuild them.
CREATE FUNCTION nexus.fold(given text) RETURNS text LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
BEGIN
  IF octet_length(given) = length(given) THEN RETURN lower(given COLLATE "C"); END IF;
  given := normalize(replace(given, '´', ''''), NFKD);
  given := regexp_replace(given COLLATE "C", '[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f\u00ad\u200b-\u200d\u2060\ufeff]', '', 'g');
  IF octet_length(given) = length(given) THEN RETURN lower(given COLLATE "C"); END IF;
  given := lower(given COLLATE "default");
  IF given COLLATE "C" !~ '[‘’‚‛′ʼ“”„‟«»‐‒–—―−øđðłıħςßæœþ]' THEN RETURN given; END IF;
  given := translate(given, '‘’‚‛′ʼ“”„‟«»‐‒–—―−øđðłıħς', $t$''''''""""""------oddlihσ$t$);
  RETURN replace(replace(replace(replace(given, 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th');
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

-- Not marked safe for parallel workers, which take longer to start than most searches do to finish.
CREATE FUNCTION nexus.search_patterns(words text[]) RETURNS text[] LANGUAGE plpgsql IMMUTABLE STRICT AS $$
BEGIN
  RETURN ARRAY(SELECT '%' || regexp_replace(nexus.fold(word), '[\\%_]', '\\\&', 'g') || '%' FROM unnest(words) word);
END
$$;

-- A key for every three letters in a row, and for each character from U+2E80 on, where one is a word. A text that holds
-- a word has all of the word's keys. They are salted with the owner, so that no team's search reads another's entries.
-- pg_trgm would not do: in the C locale it knows ASCII alone, and its index reads a list as long as the team.
CREATE FUNCTION nexus.search_keys(owner uuid, given text) RETURNS integer[] LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  salt integer := coalesce(uuid_hash(owner), 0);
  keys integer[] := '{}';
  letter text;
  -- The last three, in 21 bits each.
  run bigint := 0;
BEGIN
  FOREACH letter IN ARRAY string_to_array(given, NULL) LOOP
    run := CASE WHEN ascii(letter) <= 32 THEN 0 WHEN ascii(letter) >= 11904 THEN (1::bigint << 62) | (ascii(letter)::bigint << 42)
      ELSE ((run & 4398046511103) << 21) | ascii(letter) END;
    IF run > 4398046511103 THEN keys := keys || (hashint8extended(run, salt) >> 32)::integer; END IF;
  END LOOP;
  RETURN keys;
END
$$;

-- The ids of the current owner's rows that may hold every word. NULL when there are more than `most`, the words are too
-- short, or the index is not ready. Under a policy `@>` cannot use an index, since it is not leakproof. So this runs as
-- the owner of the tables, and the caller reads the rows under the policy.
CREATE FUNCTION nexus.search(index_name text, words text, most integer) RETURNS uuid[]
LANGUAGE plpgsql STABLE SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET enable_seqscan = off SET work_mem = '32MB' AS $$
DECLARE
  target regclass;
  keys text;
  scope text;
  owner uuid;
  wanted integer[];
  ids uuid[];
BEGIN
  SELECT indrelid, pg_get_expr(indexprs, indrelid) INTO target, keys
    FROM pg_index WHERE indexrelid = to_regclass(format('public.%I', index_name)) AND indisvalid;
  scope := substring(keys FROM '^nexus\.search_keys\(("teamId"|"userId"|NULL::uuid),');
  owner := CASE scope WHEN '"teamId"' THEN nexus.team_id() WHEN '"userId"' THEN nexus.user_id() END;
  wanted := nexus.search_keys(owner, nexus.fold(words));
  IF scope IS NULL OR cardinality(wanted) = 0 THEN RETURN NULL; END IF;
  EXECUTE format('SELECT ARRAY(SELECT id FROM %s WHERE %s @> $1 AND %s IS NOT DISTINCT FROM $2 LIMIT $3)', target, keys, scope)
    INTO ids USING wanted, owner, most + 1;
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
