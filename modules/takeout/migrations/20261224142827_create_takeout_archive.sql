-- part: 2

-- CreateTable
CREATE TABLE "TakeoutArchive" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "ownerId" TEXT NOT NULL,
    "actorId" TEXT NOT NULL,
    "size" DOUBLE PRECISION,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "TakeoutArchive_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "TakeoutArchive_createdAt_id_idx" ON "TakeoutArchive"("createdAt", "id");

-- CreateIndex
CREATE INDEX "TakeoutArchive_ownerId_idx" ON "TakeoutArchive"("ownerId");

ALTER TABLE "TakeoutArchive" ENABLE ROW LEVEL SECURITY;
