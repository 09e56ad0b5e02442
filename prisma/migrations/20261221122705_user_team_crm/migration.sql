CREATE TYPE "TeamRole" AS ENUM ('viewer', 'member', 'admin', 'owner');
CREATE TYPE "CrmStage" AS ENUM ('lead', 'qualified', 'won', 'lost');

-- CreateTable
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

-- CreateTable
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

-- CreateTable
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

-- CreateTable
CREATE TABLE "Team" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,

    CONSTRAINT "Team_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "TeamApiKey" (
    "teamId" UUID NOT NULL DEFAULT nexus.team_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "role" "TeamRole" NOT NULL,
    "ending" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "TeamApiKey_pkey" PRIMARY KEY ("teamId","id")
);

-- CreateTable
CREATE TABLE "TeamMembership" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "teamId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "role" "TeamRole" NOT NULL,

    CONSTRAINT "TeamMembership_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "User" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "emailVerified" BOOLEAN NOT NULL DEFAULT false,
    "image" TEXT,
    "operator" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UserAccount" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "userId" UUID NOT NULL,
    "providerId" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "password" TEXT,
    "accessToken" TEXT,
    "refreshToken" TEXT,
    "idToken" TEXT,
    "accessTokenExpiresAt" TIMESTAMPTZ(3),
    "refreshTokenExpiresAt" TIMESTAMPTZ(3),
    "scope" TEXT,

    CONSTRAINT "UserAccount_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UserSession" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "userId" UUID NOT NULL,
    "token" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "ipAddress" TEXT,
    "userAgent" TEXT,

    CONSTRAINT "UserSession_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UserVerification" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "identifier" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "UserVerification_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "CrmCompany_createdAt_id_idx" ON "CrmCompany"("teamId", "createdAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "CrmCompany_name_key" ON "CrmCompany"("teamId", "name");

-- CreateIndex
CREATE INDEX "CrmContact_createdAt_id_idx" ON "CrmContact"("teamId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "CrmContact_stage_idx" ON "CrmContact"("teamId", "stage");

-- CreateIndex
CREATE INDEX "CrmContact_companyId_idx" ON "CrmContact"("teamId", "companyId");

-- CreateIndex
CREATE INDEX "CrmDeal_createdAt_id_idx" ON "CrmDeal"("teamId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "CrmDeal_contactId_idx" ON "CrmDeal"("teamId", "contactId");

-- CreateIndex
CREATE INDEX "Team_createdAt_id_idx" ON "Team"("createdAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Team_slug_key" ON "Team"("slug");

-- CreateIndex
CREATE INDEX "TeamApiKey_createdAt_id_idx" ON "TeamApiKey"("teamId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "TeamApiKey_hash_idx" ON "TeamApiKey"("teamId", "hash");

-- CreateIndex
CREATE INDEX "TeamMembership_createdAt_id_idx" ON "TeamMembership"("createdAt", "id");

-- CreateIndex
CREATE INDEX "TeamMembership_teamId_idx" ON "TeamMembership"("teamId");

-- CreateIndex
CREATE INDEX "TeamMembership_userId_idx" ON "TeamMembership"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "TeamMembership_teamId_userId_key" ON "TeamMembership"("teamId", "userId");

-- CreateIndex
CREATE INDEX "User_createdAt_id_idx" ON "User"("createdAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE INDEX "UserAccount_createdAt_id_idx" ON "UserAccount"("createdAt", "id");

-- CreateIndex
CREATE INDEX "UserAccount_userId_idx" ON "UserAccount"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "UserAccount_providerId_accountId_key" ON "UserAccount"("providerId", "accountId");

-- CreateIndex
CREATE INDEX "UserSession_createdAt_id_idx" ON "UserSession"("createdAt", "id");

-- CreateIndex
CREATE INDEX "UserSession_userId_idx" ON "UserSession"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "UserSession_token_key" ON "UserSession"("token");

-- CreateIndex
CREATE INDEX "UserVerification_createdAt_id_idx" ON "UserVerification"("createdAt", "id");

-- CreateIndex
CREATE INDEX "UserVerification_identifier_idx" ON "UserVerification"("identifier");

-- AddForeignKey
ALTER TABLE "CrmCompany" ADD CONSTRAINT "CrmCompany_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "CrmContact" ADD CONSTRAINT "CrmContact_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "CrmContact" ADD CONSTRAINT "CrmContact_companyId_fkey" FOREIGN KEY ("teamId", "companyId") REFERENCES "CrmCompany"("teamId", "id") ON DELETE SET NULL ("companyId") ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "CrmDeal" ADD CONSTRAINT "CrmDeal_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "CrmDeal" ADD CONSTRAINT "CrmDeal_contactId_fkey" FOREIGN KEY ("teamId", "contactId") REFERENCES "CrmContact"("teamId", "id") ON DELETE NO ACTION ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "TeamApiKey" ADD CONSTRAINT "TeamApiKey_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "TeamMembership" ADD CONSTRAINT "TeamMembership_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "TeamMembership" ADD CONSTRAINT "TeamMembership_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "UserAccount" ADD CONSTRAINT "UserAccount_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "UserSession" ADD CONSTRAINT "UserSession_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "CrmCompany" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "CrmCompany" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "CrmContact" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "CrmContact" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "CrmDeal" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "CrmDeal" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "Team" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "Team" FOR SELECT USING ((id = (SELECT nexus.team_id()) OR id = ANY (ARRAY(SELECT "teamId" FROM "TeamMembership" WHERE "userId" = nexus.user_id()))));
CREATE POLICY nexus_create ON "Team" FOR INSERT WITH CHECK ((false));
CREATE POLICY nexus_update ON "Team" FOR UPDATE USING ((id = (SELECT nexus.team_id()) OR id = ANY (ARRAY(SELECT "teamId" FROM "TeamMembership" WHERE "userId" = nexus.user_id()))) AND (false)) WITH CHECK ((false));
CREATE POLICY nexus_delete ON "Team" FOR DELETE USING ((id = (SELECT nexus.team_id()) OR id = ANY (ARRAY(SELECT "teamId" FROM "TeamMembership" WHERE "userId" = nexus.user_id()))) AND (false));
ALTER TABLE "TeamApiKey" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "TeamApiKey" USING ("teamId" = (SELECT nexus.team_id()));
ALTER TABLE "TeamMembership" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "TeamMembership" FOR SELECT USING (("teamId" = (SELECT nexus.team_id()) OR "userId" = (SELECT nexus.user_id())));
CREATE POLICY nexus_create ON "TeamMembership" FOR INSERT WITH CHECK ((false));
CREATE POLICY nexus_update ON "TeamMembership" FOR UPDATE USING (("teamId" = (SELECT nexus.team_id()) OR "userId" = (SELECT nexus.user_id())) AND (false)) WITH CHECK ((false));
CREATE POLICY nexus_delete ON "TeamMembership" FOR DELETE USING (("teamId" = (SELECT nexus.team_id()) OR "userId" = (SELECT nexus.user_id())) AND (false));
ALTER TABLE "User" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "User" FOR SELECT USING ((id = (SELECT nexus.user_id()) OR id = ANY ((SELECT nexus.member_ids())::uuid[])));
CREATE POLICY nexus_create ON "User" FOR INSERT WITH CHECK ((false));
CREATE POLICY nexus_update ON "User" FOR UPDATE USING ((id = (SELECT nexus.user_id()) OR id = ANY ((SELECT nexus.member_ids())::uuid[])) AND (false)) WITH CHECK ((false));
CREATE POLICY nexus_delete ON "User" FOR DELETE USING ((id = (SELECT nexus.user_id()) OR id = ANY ((SELECT nexus.member_ids())::uuid[])) AND (false));
ALTER TABLE "UserAccount" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "UserSession" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "UserVerification" ENABLE ROW LEVEL SECURITY;
