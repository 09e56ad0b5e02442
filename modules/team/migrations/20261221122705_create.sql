-- replaces: 20261221122705_user_team_crm
-- part: 2

CREATE TYPE "TeamRole" AS ENUM ('viewer', 'member', 'admin', 'owner');
CREATE TABLE "Team" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,

    CONSTRAINT "Team_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "TeamApiKey" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "role" "TeamRole" NOT NULL,
    "ending" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "TeamApiKey_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "TeamMembership" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "teamId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "role" "TeamRole" NOT NULL,

    CONSTRAINT "TeamMembership_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Team_createdAt_id_idx" ON "Team"("createdAt", "id");
CREATE UNIQUE INDEX "Team_slug_key" ON "Team"("slug");
CREATE INDEX "TeamApiKey_createdAt_id_idx" ON "TeamApiKey"("teamId", "createdAt", "id");
CREATE INDEX "TeamApiKey_hash_idx" ON "TeamApiKey"("teamId", "hash");
CREATE INDEX "TeamMembership_createdAt_id_idx" ON "TeamMembership"("createdAt", "id");
CREATE INDEX "TeamMembership_teamId_idx" ON "TeamMembership"("teamId");
CREATE INDEX "TeamMembership_userId_idx" ON "TeamMembership"("userId");
CREATE UNIQUE INDEX "TeamMembership_teamId_userId_key" ON "TeamMembership"("teamId", "userId");
ALTER TABLE "TeamApiKey" ADD CONSTRAINT "TeamApiKey_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TeamMembership" ADD CONSTRAINT "TeamMembership_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TeamMembership" ADD CONSTRAINT "TeamMembership_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "Team" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "Team" FOR SELECT USING ((id = (SELECT nexus.team_id()) OR id = ANY (ARRAY(SELECT "teamId" FROM "TeamMembership" WHERE "userId" = nexus.user_id()))));
CREATE POLICY nexus_create ON "Team" FOR INSERT WITH CHECK ((false));
CREATE POLICY nexus_update ON "Team" FOR UPDATE USING ((id = (SELECT nexus.team_id()) OR id = ANY (ARRAY(SELECT "teamId" FROM "TeamMembership" WHERE "userId" = nexus.user_id()))) AND (false)) WITH CHECK ((false));
CREATE POLICY nexus_delete ON "Team" FOR DELETE USING ((id = (SELECT nexus.team_id()) OR id = ANY (ARRAY(SELECT "teamId" FROM "TeamMembership" WHERE "userId" = nexus.user_id()))) AND (false));
ALTER TABLE "TeamApiKey" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "TeamApiKey" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "TeamMembership" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "TeamMembership" FOR SELECT USING (("teamId" = (SELECT nexus.team_id()) OR "userId" = (SELECT nexus.user_id())));
CREATE POLICY nexus_create ON "TeamMembership" FOR INSERT WITH CHECK ((false));
CREATE POLICY nexus_update ON "TeamMembership" FOR UPDATE USING (("teamId" = (SELECT nexus.team_id()) OR "userId" = (SELECT nexus.user_id())) AND (false)) WITH CHECK ((false));
CREATE POLICY nexus_delete ON "TeamMembership" FOR DELETE USING (("teamId" = (SELECT nexus.team_id()) OR "userId" = (SELECT nexus.user_id())) AND (false));
