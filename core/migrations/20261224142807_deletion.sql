-- Rows that are hidden, and wait for a job to remove them. The policies of their tables read this one.
CREATE TABLE nexus.deletion (
  model text NOT NULL,
  id uuid NOT NULL,
  owner uuid,
  actor jsonb,
  created_at timestamptz NOT NULL DEFAULT now(),
  UNIQUE NULLS NOT DISTINCT (model, id, owner)
);
ALTER TABLE nexus.deletion ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON nexus.deletion FOR SELECT
  USING (owner IS NULL OR owner = nexus.team_id() OR owner = nexus.user_id());
