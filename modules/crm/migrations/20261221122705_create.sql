-- replaces: 20261221122705_user_team_crm
-- part: 3

CREATE TYPE "CrmStage" AS ENUM ('lead', 'qualified', 'won', 'lost');
CREATE TABLE "CrmCompany" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "website" TEXT,

    CONSTRAINT "CrmCompany_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "CrmContact" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "email" TEXT,
    "stage" "CrmStage" NOT NULL DEFAULT 'lead',
    "score" INTEGER NOT NULL DEFAULT 0,
    "companyId" UUID,

    CONSTRAINT "CrmContact_pkey" PRIMARY KEY ("teamId","id")
);

CREATE TABLE "CrmDeal" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "title" TEXT NOT NULL,
    "amount" DECIMAL NOT NULL,
    "closesOn" DATE,
    "won" BOOLEAN NOT NULL DEFAULT false,
    "notes" TEXT,
    "contactId" UUID NOT NULL,

    CONSTRAINT "CrmDeal_pkey" PRIMARY KEY ("teamId","id")
);

CREATE INDEX "CrmCompany_createdAt_id_idx" ON "CrmCompany"("teamId", "createdAt", "id");
CREATE UNIQUE INDEX "CrmCompany_name_key" ON "CrmCompany"("teamId", "name");
CREATE INDEX "CrmContact_createdAt_id_idx" ON "CrmContact"("teamId", "createdAt", "id");
CREATE INDEX "CrmContact_stage_idx" ON "CrmContact"("teamId", "stage");
CREATE INDEX "CrmContact_companyId_idx" ON "CrmContact"("teamId", "companyId");
CREATE INDEX "CrmDeal_createdAt_id_idx" ON "CrmDeal"("teamId", "createdAt", "id");
CREATE INDEX "CrmDeal_contactId_idx" ON "CrmDeal"("teamId", "contactId");
ALTER TABLE "CrmCompany" ADD CONSTRAINT "CrmCompany_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "CrmContact" ADD CONSTRAINT "CrmContact_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "CrmContact" ADD CONSTRAINT "CrmContact_companyId_fkey" FOREIGN KEY ("teamId", "companyId") REFERENCES "CrmCompany"("teamId", "id") ON DELETE SET NULL ("companyId") ON UPDATE NO ACTION;
ALTER TABLE "CrmDeal" ADD CONSTRAINT "CrmDeal_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "CrmDeal" ADD CONSTRAINT "CrmDeal_contactId_fkey" FOREIGN KEY ("teamId", "contactId") REFERENCES "CrmContact"("teamId", "id") ON DELETE NO ACTION ON UPDATE NO ACTION;
ALTER TABLE "CrmCompany" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "CrmCompany" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "CrmContact" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "CrmContact" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "CrmDeal" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "CrmDeal" USING ("teamId" = (SELECT nexus.team_id()));
