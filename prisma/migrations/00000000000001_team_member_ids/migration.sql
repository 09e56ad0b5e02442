-- The users in the current team, for policies. PL/pgSQL finds the table when it runs, so it need not exist yet.
CREATE FUNCTION nexus.member_ids() RETURNS uuid[] LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
  RETURN ARRAY(SELECT "userId" FROM public."TeamMembership" WHERE "teamId" = nexus.team_id());
END $$;
