-- replaces: 20261221171521_sync_tasks
-- part: 2

CREATE TYPE "TasksColor" AS ENUM ('gray', 'red', 'orange', 'yellow', 'green', 'blue', 'purple', 'pink');
CREATE TYPE "TasksState" AS ENUM ('open', 'completed', 'skipped');
CREATE TABLE "Task" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "title" TEXT NOT NULL,
    "notes" TEXT,
    "priority" INTEGER NOT NULL DEFAULT 4,
    "projectId" UUID,
    "sectionId" UUID,
    "parentId" UUID,
    "assigneeId" UUID,
    "creatorId" UUID,
    "startDate" DATE,
    "dueDate" DATE,
    "rrule" TEXT,
    "repeatsFromCompletion" BOOLEAN NOT NULL DEFAULT false,
    "completedAt" TIMESTAMPTZ(3),
    "position" TEXT,
    "importedUid" TEXT,

    CONSTRAINT "Task_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "Task_labels" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "sourceId" UUID NOT NULL,
    "targetId" UUID NOT NULL,
    "position" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Task_labels_pkey" PRIMARY KEY ("teamId","sourceId","targetId")
);

CREATE TABLE "TasksComment" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "text" TEXT NOT NULL,
    "taskId" UUID NOT NULL,
    "authorId" UUID,

    CONSTRAINT "TasksComment_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "TasksFeed" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "memberId" UUID NOT NULL,
    "onlyMine" BOOLEAN NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "TasksFeed_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "TasksHome" (
    "userId" UUID NOT NULL DEFAULT nexus.user_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "timeZone" TEXT,
    "remindedOn" DATE,

    CONSTRAINT "TasksHome_pkey" PRIMARY KEY ("userId","id")
);

CREATE TABLE "TasksLabel" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,

    CONSTRAINT "TasksLabel_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "TasksOccurrence" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "taskId" UUID,
    "projectId" UUID,
    "date" DATE NOT NULL,
    "state" "TasksState" NOT NULL,
    "movedTo" DATE,
    "completedOn" DATE,
    "completedAt" TIMESTAMPTZ(3),

    CONSTRAINT "TasksOccurrence_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "TasksProject" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "color" "TasksColor" NOT NULL DEFAULT 'green',
    "notes" TEXT,
    "startDate" DATE,
    "dueDate" DATE,
    "rrule" TEXT,
    "repeatsFromCompletion" BOOLEAN NOT NULL DEFAULT false,
    "completedAt" TIMESTAMPTZ(3),
    "position" TEXT,

    CONSTRAINT "TasksProject_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "TasksSection" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "projectId" UUID NOT NULL,
    "position" TEXT,

    CONSTRAINT "TasksSection_pkey" PRIMARY KEY ("teamId","id")
);

CREATE INDEX "Task_createdAt_id_idx" ON "Task"("teamId", "createdAt", "id");
CREATE INDEX "Task_projectId_idx" ON "Task"("teamId", "projectId");
CREATE INDEX "Task_sectionId_idx" ON "Task"("teamId", "sectionId");
CREATE INDEX "Task_parentId_idx" ON "Task"("teamId", "parentId");
CREATE INDEX "Task_assigneeId_idx" ON "Task"("assigneeId");
CREATE INDEX "Task_creatorId_idx" ON "Task"("creatorId");
CREATE INDEX "Task_importedUid_idx" ON "Task"("teamId", "importedUid");
CREATE INDEX "Task_labels_targetId_idx" ON "Task_labels"("teamId", "targetId");
CREATE INDEX "TasksComment_createdAt_id_idx" ON "TasksComment"("teamId", "createdAt", "id");
CREATE INDEX "TasksComment_taskId_idx" ON "TasksComment"("teamId", "taskId");
CREATE INDEX "TasksComment_authorId_idx" ON "TasksComment"("authorId");
CREATE INDEX "TasksFeed_createdAt_id_idx" ON "TasksFeed"("teamId", "createdAt", "id");
CREATE INDEX "TasksFeed_memberId_idx" ON "TasksFeed"("memberId");
CREATE INDEX "TasksFeed_hash_idx" ON "TasksFeed"("teamId", "hash");
CREATE INDEX "TasksHome_createdAt_id_idx" ON "TasksHome"("userId", "createdAt", "id");
CREATE INDEX "TasksLabel_createdAt_id_idx" ON "TasksLabel"("teamId", "createdAt", "id");
CREATE INDEX "TasksOccurrence_createdAt_id_idx" ON "TasksOccurrence"("teamId", "createdAt", "id");
CREATE INDEX "TasksOccurrence_taskId_idx" ON "TasksOccurrence"("teamId", "taskId");
CREATE INDEX "TasksOccurrence_projectId_idx" ON "TasksOccurrence"("teamId", "projectId");
CREATE INDEX "TasksProject_createdAt_id_idx" ON "TasksProject"("teamId", "createdAt", "id");
CREATE INDEX "TasksSection_createdAt_id_idx" ON "TasksSection"("teamId", "createdAt", "id");
CREATE INDEX "TasksSection_projectId_idx" ON "TasksSection"("teamId", "projectId");
ALTER TABLE "Task" ADD CONSTRAINT "Task_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "Task" ADD CONSTRAINT "Task_projectId_fkey" FOREIGN KEY ("teamId", "projectId") REFERENCES "TasksProject"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "Task" ADD CONSTRAINT "Task_sectionId_fkey" FOREIGN KEY ("teamId", "sectionId") REFERENCES "TasksSection"("teamId", "id") ON DELETE SET NULL ("sectionId") ON UPDATE NO ACTION;
ALTER TABLE "Task" ADD CONSTRAINT "Task_parentId_fkey" FOREIGN KEY ("teamId", "parentId") REFERENCES "Task"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "Task" ADD CONSTRAINT "Task_assigneeId_fkey" FOREIGN KEY ("assigneeId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE NO ACTION;
ALTER TABLE "Task" ADD CONSTRAINT "Task_creatorId_fkey" FOREIGN KEY ("creatorId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE NO ACTION;
ALTER TABLE "Task_labels" ADD CONSTRAINT "Task_labels_sourceId_fkey" FOREIGN KEY ("teamId", "sourceId") REFERENCES "Task"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "Task_labels" ADD CONSTRAINT "Task_labels_targetId_fkey" FOREIGN KEY ("teamId", "targetId") REFERENCES "TasksLabel"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksComment" ADD CONSTRAINT "TasksComment_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksComment" ADD CONSTRAINT "TasksComment_taskId_fkey" FOREIGN KEY ("teamId", "taskId") REFERENCES "Task"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksComment" ADD CONSTRAINT "TasksComment_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE NO ACTION;
ALTER TABLE "TasksFeed" ADD CONSTRAINT "TasksFeed_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksFeed" ADD CONSTRAINT "TasksFeed_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksHome" ADD CONSTRAINT "TasksHome_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksLabel" ADD CONSTRAINT "TasksLabel_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksOccurrence" ADD CONSTRAINT "TasksOccurrence_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksOccurrence" ADD CONSTRAINT "TasksOccurrence_taskId_fkey" FOREIGN KEY ("teamId", "taskId") REFERENCES "Task"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksOccurrence" ADD CONSTRAINT "TasksOccurrence_projectId_fkey" FOREIGN KEY ("teamId", "projectId") REFERENCES "TasksProject"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksProject" ADD CONSTRAINT "TasksProject_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksSection" ADD CONSTRAINT "TasksSection_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "TasksSection" ADD CONSTRAINT "TasksSection_projectId_fkey" FOREIGN KEY ("teamId", "projectId") REFERENCES "TasksProject"("teamId", "id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "Task" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "Task" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "Task_labels" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "Task_labels" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "TasksComment" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "TasksComment" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "TasksFeed" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "TasksFeed" USING ("teamId" = (SELECT nexus.team_id()) AND ("memberId" = nexus.user_id()));
ALTER TABLE "TasksHome" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "TasksHome" USING ("userId" = (SELECT nexus.user_id()));
ALTER TABLE "TasksLabel" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "TasksLabel" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "TasksOccurrence" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "TasksOccurrence" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "TasksProject" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "TasksProject" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "TasksSection" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "TasksSection" USING ("teamId" = (SELECT nexus.team_id()));
