-- In the shape that rate-limiter-flexible expects. Unlogged: after a crash the counts start again, which is harmless.
CREATE UNLOGGED TABLE nexus.rate_limit (key varchar(255) PRIMARY KEY, points integer NOT NULL DEFAULT 0, expire bigint);
ALTER TABLE nexus.rate_limit ENABLE ROW LEVEL SECURITY;
