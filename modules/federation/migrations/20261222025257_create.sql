-- replaces: 20261222025257_social_federation
-- part: 2

CREATE TABLE "FederationActivity" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "subject" TEXT NOT NULL,
    "sender" TEXT NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "FederationActivity_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "FederationKey" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "username" TEXT NOT NULL,
    "publicKey" TEXT NOT NULL,
    "privateKey" TEXT NOT NULL,

    CONSTRAINT "FederationKey_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "FederationReceipt" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "digest" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3),

    CONSTRAINT "FederationReceipt_pkey" PRIMARY KEY ("id")
);

ALTER TABLE "SocialBlock"
    ADD COLUMN "uri" TEXT;

ALTER TABLE "SocialBoost"
    ADD COLUMN "uri" TEXT;

ALTER TABLE "SocialFollow"
    ADD COLUMN "uri" TEXT;

ALTER TABLE "SocialImage"
    ADD COLUMN "uri" TEXT;

ALTER TABLE "SocialLike"
    ADD COLUMN "uri" TEXT;

ALTER TABLE "SocialPost"
    ADD COLUMN "uri" TEXT,
    ADD COLUMN "parentUri" TEXT;

ALTER TABLE "SocialProfile"
    ADD COLUMN "uri" TEXT,
    ADD COLUMN "inbox" TEXT,
    ADD COLUMN "sharedInbox" TEXT,
    ADD COLUMN "followersUri" TEXT,
    ADD COLUMN "keyUri" TEXT,
    ADD COLUMN "publicKey" TEXT,
    ADD COLUMN "fetchedAt" TIMESTAMPTZ(3),
    ADD COLUMN "avatarUri" TEXT,
    ADD COLUMN "headerUri" TEXT;

CREATE INDEX "FederationActivity_createdAt_id_idx" ON "FederationActivity"("createdAt", "id");
CREATE UNIQUE INDEX "FederationActivity_subject_key" ON "FederationActivity"("subject");
CREATE INDEX "FederationKey_createdAt_id_idx" ON "FederationKey"("createdAt", "id");
CREATE UNIQUE INDEX "FederationKey_username_key" ON "FederationKey"("username");
CREATE INDEX "FederationReceipt_createdAt_id_idx" ON "FederationReceipt"("createdAt", "id");
CREATE INDEX "FederationReceipt_expiresAt_idx" ON "FederationReceipt"("expiresAt");
CREATE UNIQUE INDEX "FederationReceipt_digest_key" ON "FederationReceipt"("digest");
CREATE INDEX "SocialPost_parentUri_idx" ON "SocialPost"("parentUri");
CREATE UNIQUE INDEX "SocialPost_uri_key" ON "SocialPost"("uri");
CREATE INDEX "SocialProfile_keyUri_idx" ON "SocialProfile"("keyUri");
CREATE UNIQUE INDEX "SocialProfile_uri_key" ON "SocialProfile"("uri");
ALTER TABLE "FederationActivity" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "FederationKey" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "FederationReceipt" ENABLE ROW LEVEL SECURITY;
