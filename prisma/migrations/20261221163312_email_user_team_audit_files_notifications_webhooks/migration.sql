CREATE TYPE "EmailStatus" AS ENUM ('held', 'queued', 'sent', 'failed');
CREATE TYPE "AuditAction" AS ENUM ('created', 'updated', 'deleted');
CREATE TYPE "FilesState" AS ENUM ('uploading', 'loose', 'attached', 'discarded');
CREATE TYPE "WebhooksStatus" AS ENUM ('pending', 'delivered', 'failed');

-- AlterTable
ALTER TABLE "Team" ADD COLUMN     "suspended" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "avatar" JSONB,
ADD COLUMN     "locale" TEXT,
ADD COLUMN     "suspended" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "timeZone" TEXT,
ADD COLUMN     "twoFactorEnabled" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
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

-- CreateTable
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

-- CreateTable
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

-- CreateTable
CREATE TABLE "EmailMessage" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "to" TEXT NOT NULL,
    "sender" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "text" TEXT,
    "html" TEXT,
    "status" "EmailStatus" NOT NULL,
    "error" TEXT,

    CONSTRAINT "EmailMessage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FilesUpload" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "state" "FilesState" NOT NULL,
    "uploader" TEXT NOT NULL,
    "rowId" TEXT,
    "ownerId" TEXT,

    CONSTRAINT "FilesUpload_pkey" PRIMARY KEY ("id")
);

-- CreateTable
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

-- CreateTable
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

-- CreateTable
CREATE TABLE "UserPasskey" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "userId" UUID NOT NULL,
    "name" TEXT,
    "credentialID" TEXT NOT NULL,
    "publicKey" TEXT NOT NULL,
    "counter" DOUBLE PRECISION NOT NULL,
    "deviceType" TEXT NOT NULL,
    "backedUp" BOOLEAN NOT NULL,
    "transports" TEXT,
    "aaguid" TEXT,

    CONSTRAINT "UserPasskey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UserToken" (
    "userId" UUID NOT NULL DEFAULT nexus.user_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "ending" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "UserToken_pkey" PRIMARY KEY ("userId","id")
);

-- CreateTable
CREATE TABLE "UserTwoFactor" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "userId" UUID NOT NULL,
    "secret" TEXT NOT NULL,
    "backupCodes" TEXT NOT NULL,
    "verified" BOOLEAN NOT NULL DEFAULT true,
    "failedVerificationCount" INTEGER NOT NULL DEFAULT 0,
    "lockedUntil" TIMESTAMPTZ(3),

    CONSTRAINT "UserTwoFactor_pkey" PRIMARY KEY ("id")
);

-- CreateTable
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

-- CreateTable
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

-- CreateIndex
CREATE INDEX "AuditEntry_createdAt_id_idx" ON "AuditEntry"("teamId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_rowId_idx" ON "AuditEntry"("teamId", "rowId");

-- CreateIndex
CREATE INDEX "AuditPersonalEntry_createdAt_id_idx" ON "AuditPersonalEntry"("userId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "AuditPersonalEntry_rowId_idx" ON "AuditPersonalEntry"("userId", "rowId");

-- CreateIndex
CREATE INDEX "AuditPlatformEntry_createdAt_id_idx" ON "AuditPlatformEntry"("createdAt", "id");

-- CreateIndex
CREATE INDEX "AuditPlatformEntry_rowId_idx" ON "AuditPlatformEntry"("rowId");

-- CreateIndex
CREATE INDEX "EmailMessage_createdAt_id_idx" ON "EmailMessage"("createdAt", "id");

-- CreateIndex
CREATE INDEX "FilesUpload_createdAt_id_idx" ON "FilesUpload"("createdAt", "id");

-- CreateIndex
CREATE INDEX "FilesUpload_state_idx" ON "FilesUpload"("state");

-- CreateIndex
CREATE INDEX "FilesUpload_uploader_idx" ON "FilesUpload"("uploader");

-- CreateIndex
CREATE INDEX "FilesUpload_ownerId_idx" ON "FilesUpload"("ownerId");

-- CreateIndex
CREATE INDEX "Notification_createdAt_id_idx" ON "Notification"("userId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Notification_readAt_idx" ON "Notification"("userId", "readAt");

-- CreateIndex
CREATE INDEX "TeamInvitation_createdAt_id_idx" ON "TeamInvitation"("teamId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "TeamInvitation_hash_idx" ON "TeamInvitation"("teamId", "hash");

-- CreateIndex
CREATE UNIQUE INDEX "TeamInvitation_email_key" ON "TeamInvitation"("teamId", "email");

-- CreateIndex
CREATE INDEX "UserPasskey_createdAt_id_idx" ON "UserPasskey"("createdAt", "id");

-- CreateIndex
CREATE INDEX "UserPasskey_userId_idx" ON "UserPasskey"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "UserPasskey_credentialID_key" ON "UserPasskey"("credentialID");

-- CreateIndex
CREATE INDEX "UserToken_createdAt_id_idx" ON "UserToken"("userId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "UserToken_hash_idx" ON "UserToken"("userId", "hash");

-- CreateIndex
CREATE INDEX "UserTwoFactor_createdAt_id_idx" ON "UserTwoFactor"("createdAt", "id");

-- CreateIndex
CREATE INDEX "UserTwoFactor_userId_idx" ON "UserTwoFactor"("userId");

-- CreateIndex
CREATE INDEX "WebhooksDelivery_createdAt_id_idx" ON "WebhooksDelivery"("teamId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "WebhooksDelivery_endpointId_createdAt_idx" ON "WebhooksDelivery"("teamId", "endpointId", "createdAt");

-- CreateIndex
CREATE INDEX "WebhooksEndpoint_createdAt_id_idx" ON "WebhooksEndpoint"("teamId", "createdAt", "id");

-- AddForeignKey
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "AuditPersonalEntry" ADD CONSTRAINT "AuditPersonalEntry_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "Notification" ADD CONSTRAINT "Notification_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "TeamInvitation" ADD CONSTRAINT "TeamInvitation_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "UserPasskey" ADD CONSTRAINT "UserPasskey_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "UserToken" ADD CONSTRAINT "UserToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "UserTwoFactor" ADD CONSTRAINT "UserTwoFactor_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "WebhooksDelivery" ADD CONSTRAINT "WebhooksDelivery_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "WebhooksEndpoint" ADD CONSTRAINT "WebhooksEndpoint_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "AuditEntry" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "AuditEntry" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "AuditPersonalEntry" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "AuditPersonalEntry" USING ("userId" = (SELECT nexus.user_id()));
ALTER TABLE "AuditPlatformEntry" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "EmailMessage" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "FilesUpload" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "Notification" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "Notification" USING ("userId" = (SELECT nexus.user_id()));
ALTER TABLE "TeamInvitation" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "TeamInvitation" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "UserPasskey" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "UserToken" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "UserToken" USING ("userId" = (SELECT nexus.user_id()));
ALTER TABLE "UserTwoFactor" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "WebhooksDelivery" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "WebhooksDelivery" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "WebhooksEndpoint" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "WebhooksEndpoint" USING ("teamId" = (SELECT nexus.team_id()));
