-- replaces: 20261221171521_sync_tasks
-- part: 1

CREATE TABLE "SyncBatch" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "owner" TEXT NOT NULL,
    "number" BIGINT NOT NULL,
    "ids" JSONB NOT NULL,

    CONSTRAINT "SyncBatch_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SyncReceipt" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "writer" TEXT NOT NULL,
    "outcome" JSONB NOT NULL,
    "digests" JSONB NOT NULL,

    CONSTRAINT "SyncReceipt_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "SyncBatch_createdAt_id_idx" ON "SyncBatch"("createdAt", "id");
CREATE UNIQUE INDEX "SyncBatch_owner_number_key" ON "SyncBatch"("owner", "number");
CREATE INDEX "SyncReceipt_createdAt_id_idx" ON "SyncReceipt"("createdAt", "id");
CREATE INDEX "SyncReceipt_writer_idx" ON "SyncReceipt"("writer");
ALTER TABLE "SyncBatch" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "SyncReceipt" ENABLE ROW LEVEL SECURITY;
