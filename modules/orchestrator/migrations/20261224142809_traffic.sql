-- Every process adds what it has measured, so that any of them can tell the whole.
CREATE TABLE nexus.traffic_total (name text, labels text, value float8 NOT NULL, PRIMARY KEY (name, labels));

CREATE TABLE nexus.traffic_sample (
  at timestamptz,
  kind text,
  name text,
  requests integer NOT NULL,
  failed integer NOT NULL,
  ms float8 NOT NULL,
  max_ms float8 NOT NULL,
  database_ms float8 NOT NULL,
  wait_ms float8 NOT NULL,
  lag_ms float8 NOT NULL,
  PRIMARY KEY (kind, at, name)
);

ALTER TABLE nexus.traffic_total ENABLE ROW LEVEL SECURITY;
ALTER TABLE nexus.traffic_sample ENABLE ROW LEVEL SECURITY;
