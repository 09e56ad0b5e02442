CREATE SCHEMA nexus;

-- Who is asking. The application sets these for each statement; all are NULL when there is no actor.
CREATE FUNCTION nexus.team_id() RETURNS uuid LANGUAGE sql STABLE PARALLEL SAFE
  RETURN NULLIF(current_setting('nexus.team_id', true), '')::uuid;

CREATE FUNCTION nexus.user_id() RETURNS uuid LANGUAGE sql STABLE PARALLEL SAFE
  RETURN NULLIF(current_setting('nexus.user_id', true), '')::uuid;

-- 'user' or 'operator'.
CREATE FUNCTION nexus.actor_role() RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
  RETURN NULLIF(current_setting('nexus.actor_role', true), '');

-- Granted to no application role: only the owner reads it, at start-up.
CREATE TABLE nexus.secret (name text PRIMARY KEY, value text NOT NULL);

-- The sealed answers to POST requests that carried an Idempotency-Key.
CREATE TABLE nexus.idempotency (
  key text PRIMARY KEY,
  fingerprint text NOT NULL,
  response text,
  created_at timestamptz NOT NULL
);
CREATE INDEX ON nexus.idempotency (created_at);
ALTER TABLE nexus.idempotency ENABLE ROW LEVEL SECURITY;

-- Under row-level security only leakproof operators can use an index. Enum equality compares two ids and cannot
-- fail, but PostgreSQL does not mark it so, and only a superuser may.
DO $$ BEGIN
  IF current_setting('is_superuser') = 'on' THEN
    ALTER FUNCTION pg_catalog.enum_eq(anyenum, anyenum) LEAKPROOF;
  END IF;
END $$;
