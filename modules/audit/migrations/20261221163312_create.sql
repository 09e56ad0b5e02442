-- replaces: 20261221163312_email_user_team_audit_files_notifications_webhooks
-- part: 4

CREATE TYPE "AuditAction" AS ENUM ('created', 'updated', 'deleted');
CREATE TABLE "AuditEntry" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "model" TEXT NOT NULL,
    "rowId" TEXT NOT NULL,
    "title" TEXT,
    "action" "AuditAction" NOT NULL,
    "changes" JSONB NOT NULL,
    "actorType" TEXT,
    "actorId" TEXT,
    "actorName" TEXT,
    "intent" TEXT NOT NULL,
    "correlationId" TEXT NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "AuditPersonalEntry" (
    "userId" UUID NOT NULL DEFAULT nexus.user_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "model" TEXT NOT NULL,
    "rowId" TEXT NOT NULL,
    "title" TEXT,
    "action" "AuditAction" NOT NULL,
    "changes" JSONB NOT NULL,
    "actorType" TEXT,
    "actorId" TEXT,
    "actorName" TEXT,
    "intent" TEXT NOT NULL,
    "correlationId" TEXT NOT NULL,

    CONSTRAINT "AuditPersonalEntry_pkey" PRIMARY KEY ("userId","id")
);

CREATE TABLE "AuditPlatformEntry" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "model" TEXT NOT NULL,
    "rowId" TEXT NOT NULL,
    "title" TEXT,
    "action" "AuditAction" NOT NULL,
    "changes" JSONB NOT NULL,
    "actorType" TEXT,
    "actorId" TEXT,
    "actorName" TEXT,
    "intent" TEXT NOT NULL,
    "correlationId" TEXT NOT NULL,

    CONSTRAINT "AuditPlatformEntry_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "AuditEntry_createdAt_id_idx" ON "AuditEntry"("teamId", "createdAt", "id");
CREATE INDEX "AuditEntry_rowId_idx" ON "AuditEntry"("teamId", "rowId");
CREATE INDEX "AuditPersonalEntry_createdAt_id_idx" ON "AuditPersonalEntry"("userId", "createdAt", "id");
CREATE INDEX "AuditPersonalEntry_rowId_idx" ON "AuditPersonalEntry"("userId", "rowId");
CREATE INDEX "AuditPlatformEntry_createdAt_id_idx" ON "AuditPlatformEntry"("createdAt", "id");
CREATE INDEX "AuditPlatformEntry_rowId_idx" ON "AuditPlatformEntry"("rowId");
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "AuditPersonalEntry" ADD CONSTRAINT "AuditPersonalEntry_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "AuditEntry" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "AuditEntry" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "AuditPersonalEntry" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "AuditPersonalEntry" USING ("userId" = (SELECT nexus.user_id()));
ALTER TABLE "AuditPlatformEntry" ENABLE ROW LEVEL SECURITY;
