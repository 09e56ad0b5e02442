-- replaces: 20261221163312_email_user_team_audit_files_notifications_webhooks
-- part: 5

CREATE TYPE "FilesState" AS ENUM ('uploading', 'loose', 'attached', 'discarded');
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

CREATE INDEX "FilesUpload_createdAt_id_idx" ON "FilesUpload"("createdAt", "id");
CREATE INDEX "FilesUpload_state_idx" ON "FilesUpload"("state");
CREATE INDEX "FilesUpload_uploader_idx" ON "FilesUpload"("uploader");
CREATE INDEX "FilesUpload_ownerId_idx" ON "FilesUpload"("ownerId");
ALTER TABLE "FilesUpload" ENABLE ROW LEVEL SECURITY;
