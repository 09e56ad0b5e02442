-- replaces: 20261221163312_email_user_team_audit_files_notifications_webhooks
-- part: 3

ALTER TABLE "Team" ADD COLUMN     "suspended" BOOLEAN NOT NULL DEFAULT false;
CREATE TABLE "TeamInvitation" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "email" TEXT NOT NULL,
    "role" "TeamRole" NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "inviter" JSONB NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "TeamInvitation_pkey" PRIMARY KEY ("teamId","id")
);

CREATE INDEX "TeamInvitation_createdAt_id_idx" ON "TeamInvitation"("teamId", "createdAt", "id");
CREATE INDEX "TeamInvitation_hash_idx" ON "TeamInvitation"("teamId", "hash");
CREATE UNIQUE INDEX "TeamInvitation_email_key" ON "TeamInvitation"("teamId", "email");
ALTER TABLE "TeamInvitation" ADD CONSTRAINT "TeamInvitation_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TeamInvitation" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "TeamInvitation" USING ("teamId" = (SELECT nexus.team_id()));
