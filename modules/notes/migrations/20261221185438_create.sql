-- replaces: 20261221185438_notes

CREATE TYPE "NotesMode" AS ENUM ('edit', 'read');
CREATE TABLE "Note" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "vaultId" UUID NOT NULL,
    "path" TEXT NOT NULL,
    "body" TEXT NOT NULL DEFAULT '',
    "trashedAt" TIMESTAMPTZ(3),
    "key" TEXT NOT NULL DEFAULT '',
    "original" TEXT,

    CONSTRAINT "Note_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "NotesAttachment" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "vaultId" UUID NOT NULL,
    "path" TEXT NOT NULL,
    "file" JSONB NOT NULL,
    "trashedAt" TIMESTAMPTZ(3),
    "key" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "NotesAttachment_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "NotesCheckpoint" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "vaultId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "mark" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "NotesCheckpoint_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "NotesFolder" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "vaultId" UUID NOT NULL,
    "path" TEXT NOT NULL,
    "key" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "NotesFolder_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "NotesRevision" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "vaultId" UUID NOT NULL,
    "noteId" UUID,
    "attachmentId" UUID,
    "path" TEXT NOT NULL,
    "body" TEXT NOT NULL DEFAULT '',
    "original" TEXT,
    "removed" BOOLEAN NOT NULL DEFAULT false,
    "authorId" UUID,
    "authorName" TEXT,
    "mark" TEXT NOT NULL DEFAULT '',
    "batch" TEXT NOT NULL DEFAULT '',
    "typed" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "NotesRevision_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "NotesVault" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "newNoteFolder" TEXT NOT NULL DEFAULT '',
    "attachmentFolder" TEXT NOT NULL DEFAULT 'attachments',
    "openIn" "NotesMode" NOT NULL DEFAULT 'edit',
    "spellcheck" BOOLEAN NOT NULL DEFAULT true,

    CONSTRAINT "NotesVault_pkey" PRIMARY KEY ("teamId","id")
);

CREATE INDEX "Note_createdAt_id_idx" ON "Note"("teamId", "createdAt", "id");
CREATE INDEX "Note_vaultId_key_idx" ON "Note"("teamId", "vaultId", "key");
CREATE INDEX "Note_vaultId_idx" ON "Note"("teamId", "vaultId");
CREATE INDEX "NotesAttachment_createdAt_id_idx" ON "NotesAttachment"("teamId", "createdAt", "id");
CREATE INDEX "NotesAttachment_vaultId_key_idx" ON "NotesAttachment"("teamId", "vaultId", "key");
CREATE INDEX "NotesAttachment_vaultId_idx" ON "NotesAttachment"("teamId", "vaultId");
CREATE INDEX "NotesCheckpoint_createdAt_id_idx" ON "NotesCheckpoint"("teamId", "createdAt", "id");
CREATE INDEX "NotesCheckpoint_vaultId_idx" ON "NotesCheckpoint"("teamId", "vaultId");
CREATE UNIQUE INDEX "NotesCheckpoint_vaultId_name_key" ON "NotesCheckpoint"("teamId", "vaultId", "name");
CREATE INDEX "NotesFolder_createdAt_id_idx" ON "NotesFolder"("teamId", "createdAt", "id");
CREATE INDEX "NotesFolder_vaultId_key_idx" ON "NotesFolder"("teamId", "vaultId", "key");
CREATE INDEX "NotesFolder_vaultId_idx" ON "NotesFolder"("teamId", "vaultId");
CREATE INDEX "NotesRevision_createdAt_id_idx" ON "NotesRevision"("teamId", "createdAt", "id");
CREATE INDEX "NotesRevision_vaultId_mark_idx" ON "NotesRevision"("teamId", "vaultId", "mark");
CREATE INDEX "NotesRevision_vaultId_idx" ON "NotesRevision"("teamId", "vaultId");
CREATE INDEX "NotesRevision_noteId_idx" ON "NotesRevision"("teamId", "noteId");
CREATE INDEX "NotesRevision_attachmentId_idx" ON "NotesRevision"("teamId", "attachmentId");
CREATE INDEX "NotesRevision_authorId_idx" ON "NotesRevision"("authorId");
CREATE INDEX "NotesVault_createdAt_id_idx" ON "NotesVault"("teamId", "createdAt", "id");
ALTER TABLE "Note" ADD CONSTRAINT "Note_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "Note" ADD CONSTRAINT "Note_vaultId_fkey" FOREIGN KEY ("teamId", "vaultId") REFERENCES "NotesVault"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "NotesAttachment" ADD CONSTRAINT "NotesAttachment_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "NotesAttachment" ADD CONSTRAINT "NotesAttachment_vaultId_fkey" FOREIGN KEY ("teamId", "vaultId") REFERENCES "NotesVault"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "NotesCheckpoint" ADD CONSTRAINT "NotesCheckpoint_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "NotesCheckpoint" ADD CONSTRAINT "NotesCheckpoint_vaultId_fkey" FOREIGN KEY ("teamId", "vaultId") REFERENCES "NotesVault"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "NotesFolder" ADD CONSTRAINT "NotesFolder_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "NotesFolder" ADD CONSTRAINT "NotesFolder_vaultId_fkey" FOREIGN KEY ("teamId", "vaultId") REFERENCES "NotesVault"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "NotesRevision" ADD CONSTRAINT "NotesRevision_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "NotesRevision" ADD CONSTRAINT "NotesRevision_vaultId_fkey" FOREIGN KEY ("teamId", "vaultId") REFERENCES "NotesVault"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "NotesRevision" ADD CONSTRAINT "NotesRevision_noteId_fkey" FOREIGN KEY ("teamId", "noteId") REFERENCES "Note"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "NotesRevision" ADD CONSTRAINT "NotesRevision_attachmentId_fkey" FOREIGN KEY ("teamId", "attachmentId") REFERENCES "NotesAttachment"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "NotesRevision" ADD CONSTRAINT "NotesRevision_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE NO ACTION;
ALTER TABLE "NotesVault" ADD CONSTRAINT "NotesVault_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "Note" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "Note" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "NotesAttachment" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "NotesAttachment" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "NotesCheckpoint" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "NotesCheckpoint" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "NotesFolder" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "NotesFolder" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "NotesRevision" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "NotesRevision" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "NotesVault" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "NotesVault" USING ("teamId" = (SELECT nexus.team_id()));
