-- Start-up opens such a schema to the system role. No tenant's query can reach it.
COMMENT ON SCHEMA pgboss IS 'nexus:system';

-- A job's group is its owner: a team, a user or the platform.
CREATE INDEX nexus_job_owner ON pgboss.job_common (group_id, state, id);

-- One row for each job type and persistent agent.
CREATE TABLE nexus.agent (
  name text PRIMARY KEY,
  paused boolean NOT NULL DEFAULT false,
  cron text,
  time_zone text,
  next_run_at timestamptz,
  -- Attempts and ticks, ever.
  completed bigint NOT NULL DEFAULT 0,
  failed bigint NOT NULL DEFAULT 0,
  wait_ms double precision NOT NULL DEFAULT 0,
  run_ms double precision NOT NULL DEFAULT 0
);

-- pg-boss deletes and rewrites a job's row at each failure, so none of the next three can have a foreign key to it.

-- The attempts that their worker reported as not completed.
CREATE TABLE nexus.job_attempt (
  job_id uuid,
  number integer,
  outcome text NOT NULL,
  -- Whether it uses up one of the job's retries.
  counts boolean NOT NULL,
  worker text NOT NULL,
  started_at timestamptz NOT NULL,
  ended_at timestamptz NOT NULL DEFAULT now(),
  stack text,
  PRIMARY KEY (job_id, number)
);

CREATE TABLE nexus.job_log (
  job_id uuid,
  attempt integer,
  line integer,
  at timestamptz NOT NULL,
  level text NOT NULL,
  message text NOT NULL,
  data json,
  PRIMARY KEY (job_id, attempt, line)
);

CREATE TABLE nexus.job_progress (job_id uuid PRIMARY KEY, attempt integer NOT NULL, percent integer NOT NULL, note text);

-- Ten seconds of the whole queue.
CREATE TABLE nexus.job_sample (
  at timestamptz PRIMARY KEY,
  ready integer,
  completed integer NOT NULL DEFAULT 0,
  failed integer NOT NULL DEFAULT 0,
  wait_ms double precision NOT NULL DEFAULT 0
);

CREATE TABLE nexus.supervisor (
  id uuid PRIMARY KEY,
  seen_at timestamptz NOT NULL,
  report json NOT NULL
);

ALTER TABLE nexus.agent ENABLE ROW LEVEL SECURITY;
ALTER TABLE nexus.job_attempt ENABLE ROW LEVEL SECURITY;
ALTER TABLE nexus.job_log ENABLE ROW LEVEL SECURITY;
ALTER TABLE nexus.job_progress ENABLE ROW LEVEL SECURITY;
ALTER TABLE nexus.job_sample ENABLE ROW LEVEL SECURITY;
ALTER TABLE nexus.supervisor ENABLE ROW LEVEL SECURITY;
