-- replaces: 20261221163312_email_user_team_audit_files_notifications_webhooks
-- part: 2

ALTER TABLE "User" ADD COLUMN     "avatar" JSONB,
ADD COLUMN     "locale" TEXT,
ADD COLUMN     "suspended" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "timeZone" TEXT,
ADD COLUMN     "twoFactorEnabled" BOOLEAN NOT NULL DEFAULT false;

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

CREATE INDEX "UserPasskey_createdAt_id_idx" ON "UserPasskey"("createdAt", "id");
CREATE INDEX "UserPasskey_userId_idx" ON "UserPasskey"("userId");
CREATE UNIQUE INDEX "UserPasskey_credentialID_key" ON "UserPasskey"("credentialID");
CREATE INDEX "UserToken_createdAt_id_idx" ON "UserToken"("userId", "createdAt", "id");
CREATE INDEX "UserToken_hash_idx" ON "UserToken"("userId", "hash");
CREATE INDEX "UserTwoFactor_createdAt_id_idx" ON "UserTwoFactor"("createdAt", "id");
CREATE INDEX "UserTwoFactor_userId_idx" ON "UserTwoFactor"("userId");
ALTER TABLE "UserPasskey" ADD CONSTRAINT "UserPasskey_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "UserToken" ADD CONSTRAINT "UserToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "UserTwoFactor" ADD CONSTRAINT "UserTwoFactor_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "UserPasskey" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "UserToken" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "UserToken" USING ("userId" = (SELECT nexus.user_id()));
ALTER TABLE "UserTwoFactor" ENABLE ROW LEVEL SECURITY;
