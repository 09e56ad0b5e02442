-- replaces: 20261221163312_email_user_team_audit_files_notifications_webhooks
-- part: 7

CREATE TYPE "WebhooksStatus" AS ENUM ('pending', 'delivered', 'failed');
CREATE TABLE "WebhooksDelivery" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "endpointId" TEXT NOT NULL,
    "event" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "status" "WebhooksStatus" NOT NULL DEFAULT 'pending',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "responseStatus" INTEGER,
    "error" TEXT,

    CONSTRAINT "WebhooksDelivery_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "WebhooksEndpoint" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "url" TEXT NOT NULL,
    "events" JSONB NOT NULL DEFAULT '["*"]',
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "salt" TEXT NOT NULL,

    CONSTRAINT "WebhooksEndpoint_pkey" PRIMARY KEY ("teamId","id")
);

CREATE INDEX "WebhooksDelivery_createdAt_id_idx" ON "WebhooksDelivery"("teamId", "createdAt", "id");
CREATE INDEX "WebhooksDelivery_endpointId_createdAt_idx" ON "WebhooksDelivery"("teamId", "endpointId", "createdAt");
CREATE INDEX "WebhooksEndpoint_createdAt_id_idx" ON "WebhooksEndpoint"("teamId", "createdAt", "id");
ALTER TABLE "WebhooksDelivery" ADD CONSTRAINT "WebhooksDelivery_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "WebhooksEndpoint" ADD CONSTRAINT "WebhooksEndpoint_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "WebhooksDelivery" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "WebhooksDelivery" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "WebhooksEndpoint" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "WebhooksEndpoint" USING ("teamId" = (SELECT nexus.team_id()));
