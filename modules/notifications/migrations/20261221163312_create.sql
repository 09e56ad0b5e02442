-- replaces: 20261221163312_email_user_team_audit_files_notifications_webhooks
-- part: 6

CREATE TABLE "Notification" (
    "userId" UUID NOT NULL DEFAULT nexus.user_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "title" TEXT NOT NULL,
    "text" TEXT,
    "url" TEXT,
    "readAt" TIMESTAMPTZ(3),

    CONSTRAINT "Notification_pkey" PRIMARY KEY ("userId","id")
);

CREATE INDEX "Notification_createdAt_id_idx" ON "Notification"("userId", "createdAt", "id");
CREATE INDEX "Notification_readAt_idx" ON "Notification"("userId", "readAt");
ALTER TABLE "Notification" ADD CONSTRAINT "Notification_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "Notification" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "Notification" USING ("userId" = (SELECT nexus.user_id()));
