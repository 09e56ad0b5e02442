-- replaces: 20261222025257_social_federation
-- part: 1

CREATE TYPE "SocialVisibility" AS ENUM ('public', 'unlisted', 'followers', 'direct');
CREATE TYPE "SocialKind" AS ENUM ('thought', 'long');
CREATE TYPE "SocialFollowState" AS ENUM ('pending', 'accepted', 'rejected');
CREATE TYPE "SocialNoticeKind" AS ENUM ('mention', 'reply', 'like', 'boost', 'follow', 'request', 'accept', 'label');
CREATE TYPE "SocialVerdict" AS ENUM ('dismissed', 'removed', 'suspended');
CREATE TABLE "SocialBlock" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "blockerId" UUID NOT NULL,
    "blockedId" UUID NOT NULL,

    CONSTRAINT "SocialBlock_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SocialBlockedDomain" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "reason" TEXT,

    CONSTRAINT "SocialBlockedDomain_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SocialBookmark" (
    "userId" UUID NOT NULL DEFAULT nexus.user_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "postId" UUID NOT NULL,

    CONSTRAINT "SocialBookmark_pkey" PRIMARY KEY ("userId","id")
);

CREATE TABLE "SocialBoost" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "postId" UUID NOT NULL,
    "authorId" UUID NOT NULL,

    CONSTRAINT "SocialBoost_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SocialFollow" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "followerId" UUID NOT NULL,
    "followeeId" UUID NOT NULL,
    "state" "SocialFollowState" NOT NULL DEFAULT 'pending',

    CONSTRAINT "SocialFollow_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SocialImage" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "postId" UUID NOT NULL,
    "file" JSONB NOT NULL,
    "alt" TEXT NOT NULL DEFAULT '',
    "position" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "SocialImage_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SocialLike" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "postId" UUID NOT NULL,
    "authorId" UUID NOT NULL,

    CONSTRAINT "SocialLike_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SocialMute" (
    "userId" UUID NOT NULL DEFAULT nexus.user_id(),
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "profileId" UUID NOT NULL,

    CONSTRAINT "SocialMute_pkey" PRIMARY KEY ("userId","id")
);

CREATE TABLE "SocialNotice" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "recipientId" UUID NOT NULL,
    "senderId" UUID NOT NULL,
    "kind" "SocialNoticeKind" NOT NULL,
    "postId" UUID,

    CONSTRAINT "SocialNotice_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SocialPost" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "authorId" UUID NOT NULL,
    "kind" "SocialKind" NOT NULL DEFAULT 'thought',
    "content" TEXT NOT NULL DEFAULT '',
    "html" TEXT NOT NULL DEFAULT '',
    "contentWarning" TEXT,
    "sensitive" BOOLEAN NOT NULL DEFAULT false,
    "visibility" "SocialVisibility" NOT NULL DEFAULT 'public',
    "inReplyToId" UUID,
    "mentions" JSONB NOT NULL DEFAULT '[]',
    "listed" BOOLEAN NOT NULL DEFAULT false,
    "url" TEXT,
    "publishedAt" TIMESTAMPTZ(3) NOT NULL,
    "editedAt" TIMESTAMPTZ(3),
    "words" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "SocialPost_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SocialProfile" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "userId" UUID,
    "username" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "domain" TEXT,
    "url" TEXT,
    "name" TEXT NOT NULL DEFAULT '',
    "bio" TEXT NOT NULL DEFAULT '',
    "avatar" JSONB,
    "header" JSONB,
    "links" JSONB NOT NULL DEFAULT '[]',
    "locked" BOOLEAN NOT NULL DEFAULT false,
    "suspended" BOOLEAN NOT NULL DEFAULT false,
    "domainBlocked" BOOLEAN NOT NULL DEFAULT false,
    "words" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "SocialProfile_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SocialProfile_topFriends" (
    "sourceId" UUID NOT NULL,
    "targetId" UUID NOT NULL,
    "position" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "SocialProfile_topFriends_pkey" PRIMARY KEY ("sourceId","targetId")
);

CREATE TABLE "SocialReport" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "reporterId" UUID,
    "profileId" UUID NOT NULL,
    "postId" UUID,
    "reason" TEXT NOT NULL,
    "excerpt" TEXT NOT NULL DEFAULT '',
    "verdict" "SocialVerdict",

    CONSTRAINT "SocialReport_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SocialRetiredName" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "key" TEXT NOT NULL,

    CONSTRAINT "SocialRetiredName_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SocialTag" (
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "version" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "authorId" UUID NOT NULL,
    "postId" UUID,
    "profileId" UUID,
    "inText" BOOLEAN NOT NULL DEFAULT false,
    "publishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "SocialTag_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "SocialBlock_createdAt_id_idx" ON "SocialBlock"("createdAt", "id");
CREATE INDEX "SocialBlock_blockerId_idx" ON "SocialBlock"("blockerId");
CREATE INDEX "SocialBlock_blockedId_idx" ON "SocialBlock"("blockedId");
CREATE UNIQUE INDEX "SocialBlock_blockerId_blockedId_key" ON "SocialBlock"("blockerId", "blockedId");
CREATE INDEX "SocialBlockedDomain_createdAt_id_idx" ON "SocialBlockedDomain"("createdAt", "id");
CREATE UNIQUE INDEX "SocialBlockedDomain_name_key" ON "SocialBlockedDomain"("name");
CREATE INDEX "SocialBookmark_createdAt_id_idx" ON "SocialBookmark"("userId", "createdAt", "id");
CREATE INDEX "SocialBookmark_postId_idx" ON "SocialBookmark"("postId");
CREATE UNIQUE INDEX "SocialBookmark_postId_key" ON "SocialBookmark"("userId", "postId");
CREATE INDEX "SocialBoost_createdAt_id_idx" ON "SocialBoost"("createdAt", "id");
CREATE INDEX "SocialBoost_authorId_createdAt_id_idx" ON "SocialBoost"("authorId", "createdAt", "id");
CREATE INDEX "SocialBoost_postId_idx" ON "SocialBoost"("postId");
CREATE INDEX "SocialBoost_authorId_idx" ON "SocialBoost"("authorId");
CREATE UNIQUE INDEX "SocialBoost_postId_authorId_key" ON "SocialBoost"("postId", "authorId");
CREATE INDEX "SocialFollow_createdAt_id_idx" ON "SocialFollow"("createdAt", "id");
CREATE INDEX "SocialFollow_followeeId_createdAt_idx" ON "SocialFollow"("followeeId", "createdAt");
CREATE INDEX "SocialFollow_followerId_idx" ON "SocialFollow"("followerId");
CREATE INDEX "SocialFollow_followeeId_idx" ON "SocialFollow"("followeeId");
CREATE UNIQUE INDEX "SocialFollow_followerId_followeeId_key" ON "SocialFollow"("followerId", "followeeId");
CREATE INDEX "SocialImage_createdAt_id_idx" ON "SocialImage"("createdAt", "id");
CREATE INDEX "SocialImage_postId_idx" ON "SocialImage"("postId");
CREATE INDEX "SocialLike_createdAt_id_idx" ON "SocialLike"("createdAt", "id");
CREATE INDEX "SocialLike_postId_idx" ON "SocialLike"("postId");
CREATE INDEX "SocialLike_authorId_idx" ON "SocialLike"("authorId");
CREATE UNIQUE INDEX "SocialLike_postId_authorId_key" ON "SocialLike"("postId", "authorId");
CREATE INDEX "SocialMute_createdAt_id_idx" ON "SocialMute"("userId", "createdAt", "id");
CREATE INDEX "SocialMute_profileId_idx" ON "SocialMute"("profileId");
CREATE UNIQUE INDEX "SocialMute_profileId_key" ON "SocialMute"("userId", "profileId");
CREATE INDEX "SocialNotice_createdAt_id_idx" ON "SocialNotice"("createdAt", "id");
CREATE INDEX "SocialNotice_recipientId_createdAt_id_idx" ON "SocialNotice"("recipientId", "createdAt", "id");
CREATE INDEX "SocialNotice_recipientId_idx" ON "SocialNotice"("recipientId");
CREATE INDEX "SocialNotice_senderId_idx" ON "SocialNotice"("senderId");
CREATE INDEX "SocialNotice_postId_idx" ON "SocialNotice"("postId");
CREATE INDEX "SocialPost_createdAt_id_idx" ON "SocialPost"("createdAt", "id");
CREATE INDEX "SocialPost_authorId_publishedAt_id_idx" ON "SocialPost"("authorId", "publishedAt", "id");
CREATE INDEX "SocialPost_listed_publishedAt_id_idx" ON "SocialPost"("listed", "publishedAt", "id");
CREATE INDEX "SocialPost_publishedAt_idx" ON "SocialPost"("publishedAt");
CREATE INDEX "SocialPost_authorId_idx" ON "SocialPost"("authorId");
CREATE INDEX "SocialPost_inReplyToId_idx" ON "SocialPost"("inReplyToId");
CREATE INDEX "SocialProfile_createdAt_id_idx" ON "SocialProfile"("createdAt", "id");
CREATE INDEX "SocialProfile_userId_idx" ON "SocialProfile"("userId");
CREATE INDEX "SocialProfile_domain_idx" ON "SocialProfile"("domain");
CREATE UNIQUE INDEX "SocialProfile_key_key" ON "SocialProfile"("key");
CREATE INDEX "SocialProfile_topFriends_targetId_idx" ON "SocialProfile_topFriends"("targetId");
CREATE INDEX "SocialReport_createdAt_id_idx" ON "SocialReport"("createdAt", "id");
CREATE INDEX "SocialReport_reporterId_idx" ON "SocialReport"("reporterId");
CREATE INDEX "SocialReport_profileId_idx" ON "SocialReport"("profileId");
CREATE INDEX "SocialReport_postId_idx" ON "SocialReport"("postId");
CREATE INDEX "SocialRetiredName_createdAt_id_idx" ON "SocialRetiredName"("createdAt", "id");
CREATE UNIQUE INDEX "SocialRetiredName_key_key" ON "SocialRetiredName"("key");
CREATE INDEX "SocialTag_createdAt_id_idx" ON "SocialTag"("createdAt", "id");
CREATE INDEX "SocialTag_name_publishedAt_postId_idx" ON "SocialTag"("name", "publishedAt", "postId");
CREATE INDEX "SocialTag_createdAt_idx" ON "SocialTag"("createdAt");
CREATE INDEX "SocialTag_authorId_idx" ON "SocialTag"("authorId");
CREATE INDEX "SocialTag_postId_idx" ON "SocialTag"("postId");
CREATE INDEX "SocialTag_profileId_idx" ON "SocialTag"("profileId");
CREATE UNIQUE INDEX "SocialTag_postId_name_authorId_inText_key" ON "SocialTag"("postId", "name", "authorId", "inText");
CREATE UNIQUE INDEX "SocialTag_profileId_name_authorId_key" ON "SocialTag"("profileId", "name", "authorId");
ALTER TABLE "SocialBlock" ADD CONSTRAINT "SocialBlock_blockerId_fkey" FOREIGN KEY ("blockerId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialBlock" ADD CONSTRAINT "SocialBlock_blockedId_fkey" FOREIGN KEY ("blockedId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialBookmark" ADD CONSTRAINT "SocialBookmark_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialBookmark" ADD CONSTRAINT "SocialBookmark_postId_fkey" FOREIGN KEY ("postId") REFERENCES "SocialPost"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialBoost" ADD CONSTRAINT "SocialBoost_postId_fkey" FOREIGN KEY ("postId") REFERENCES "SocialPost"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialBoost" ADD CONSTRAINT "SocialBoost_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialFollow" ADD CONSTRAINT "SocialFollow_followerId_fkey" FOREIGN KEY ("followerId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialFollow" ADD CONSTRAINT "SocialFollow_followeeId_fkey" FOREIGN KEY ("followeeId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialImage" ADD CONSTRAINT "SocialImage_postId_fkey" FOREIGN KEY ("postId") REFERENCES "SocialPost"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialLike" ADD CONSTRAINT "SocialLike_postId_fkey" FOREIGN KEY ("postId") REFERENCES "SocialPost"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialLike" ADD CONSTRAINT "SocialLike_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialMute" ADD CONSTRAINT "SocialMute_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialMute" ADD CONSTRAINT "SocialMute_profileId_fkey" FOREIGN KEY ("profileId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialNotice" ADD CONSTRAINT "SocialNotice_recipientId_fkey" FOREIGN KEY ("recipientId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialNotice" ADD CONSTRAINT "SocialNotice_senderId_fkey" FOREIGN KEY ("senderId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialNotice" ADD CONSTRAINT "SocialNotice_postId_fkey" FOREIGN KEY ("postId") REFERENCES "SocialPost"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialPost" ADD CONSTRAINT "SocialPost_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialPost" ADD CONSTRAINT "SocialPost_inReplyToId_fkey" FOREIGN KEY ("inReplyToId") REFERENCES "SocialPost"("id") ON DELETE SET NULL ON UPDATE NO ACTION;
ALTER TABLE "SocialProfile" ADD CONSTRAINT "SocialProfile_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialProfile_topFriends" ADD CONSTRAINT "SocialProfile_topFriends_sourceId_fkey" FOREIGN KEY ("sourceId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialProfile_topFriends" ADD CONSTRAINT "SocialProfile_topFriends_targetId_fkey" FOREIGN KEY ("targetId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialReport" ADD CONSTRAINT "SocialReport_reporterId_fkey" FOREIGN KEY ("reporterId") REFERENCES "SocialProfile"("id") ON DELETE SET NULL ON UPDATE NO ACTION;
ALTER TABLE "SocialReport" ADD CONSTRAINT "SocialReport_profileId_fkey" FOREIGN KEY ("profileId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialReport" ADD CONSTRAINT "SocialReport_postId_fkey" FOREIGN KEY ("postId") REFERENCES "SocialPost"("id") ON DELETE SET NULL ON UPDATE NO ACTION;
ALTER TABLE "SocialTag" ADD CONSTRAINT "SocialTag_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialTag" ADD CONSTRAINT "SocialTag_postId_fkey" FOREIGN KEY ("postId") REFERENCES "SocialPost"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialTag" ADD CONSTRAINT "SocialTag_profileId_fkey" FOREIGN KEY ("profileId") REFERENCES "SocialProfile"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "SocialBlock" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "SocialBlock" FOR SELECT USING (("blockerId" = (SELECT nexus.user_id()) OR "blockedId" = (SELECT nexus.user_id())));
CREATE POLICY nexus_create ON "SocialBlock" FOR INSERT WITH CHECK (("blockerId" = (SELECT nexus.user_id())));
CREATE POLICY nexus_update ON "SocialBlock" FOR UPDATE USING (("blockerId" = (SELECT nexus.user_id()) OR "blockedId" = (SELECT nexus.user_id())) AND ("blockerId" = (SELECT nexus.user_id()))) WITH CHECK (("blockerId" = (SELECT nexus.user_id())));
CREATE POLICY nexus_delete ON "SocialBlock" FOR DELETE USING (("blockerId" = (SELECT nexus.user_id()) OR "blockedId" = (SELECT nexus.user_id())) AND ("blockerId" = (SELECT nexus.user_id())));
ALTER TABLE "SocialBlockedDomain" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "SocialBlockedDomain" USING ((SELECT nexus.actor_role()) = 'operator');
ALTER TABLE "SocialBookmark" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "SocialBookmark" USING ("userId" = (SELECT nexus.user_id()));
ALTER TABLE "SocialBoost" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "SocialBoost" FOR SELECT USING (("authorId" = (SELECT nexus.user_id()) OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId")));
CREATE POLICY nexus_create ON "SocialBoost" FOR INSERT WITH CHECK (("authorId" = (SELECT nexus.user_id())));
CREATE POLICY nexus_update ON "SocialBoost" FOR UPDATE USING (("authorId" = (SELECT nexus.user_id()) OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId")) AND ("authorId" = (SELECT nexus.user_id()))) WITH CHECK (("authorId" = (SELECT nexus.user_id())));
CREATE POLICY nexus_delete ON "SocialBoost" FOR DELETE USING (("authorId" = (SELECT nexus.user_id()) OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId")) AND ("authorId" = (SELECT nexus.user_id())));
ALTER TABLE "SocialFollow" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "SocialFollow" FOR SELECT USING ((state = 'accepted' OR (SELECT nexus.user_id()) IN ("followerId", "followeeId")));
CREATE POLICY nexus_create ON "SocialFollow" FOR INSERT WITH CHECK (((SELECT nexus.user_id()) IN ("followerId", "followeeId")));
CREATE POLICY nexus_update ON "SocialFollow" FOR UPDATE USING ((state = 'accepted' OR (SELECT nexus.user_id()) IN ("followerId", "followeeId")) AND ((SELECT nexus.user_id()) IN ("followerId", "followeeId"))) WITH CHECK (((SELECT nexus.user_id()) IN ("followerId", "followeeId")));
CREATE POLICY nexus_delete ON "SocialFollow" FOR DELETE USING ((state = 'accepted' OR (SELECT nexus.user_id()) IN ("followerId", "followeeId")) AND ((SELECT nexus.user_id()) IN ("followerId", "followeeId")));
ALTER TABLE "SocialImage" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "SocialImage" FOR SELECT USING (((SELECT true FROM "SocialPost" post WHERE post.id = "postId")));
CREATE POLICY nexus_create ON "SocialImage" FOR INSERT WITH CHECK (((SELECT post."authorId" FROM "SocialPost" post WHERE post.id = "postId") = (SELECT nexus.user_id())));
CREATE POLICY nexus_update ON "SocialImage" FOR UPDATE USING (((SELECT true FROM "SocialPost" post WHERE post.id = "postId")) AND ((SELECT post."authorId" FROM "SocialPost" post WHERE post.id = "postId") = (SELECT nexus.user_id()))) WITH CHECK (((SELECT post."authorId" FROM "SocialPost" post WHERE post.id = "postId") = (SELECT nexus.user_id())));
CREATE POLICY nexus_delete ON "SocialImage" FOR DELETE USING (((SELECT true FROM "SocialPost" post WHERE post.id = "postId")) AND ((SELECT post."authorId" FROM "SocialPost" post WHERE post.id = "postId") = (SELECT nexus.user_id())));
ALTER TABLE "SocialLike" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "SocialLike" FOR SELECT USING (("authorId" = (SELECT nexus.user_id()) OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId")));
CREATE POLICY nexus_create ON "SocialLike" FOR INSERT WITH CHECK (("authorId" = (SELECT nexus.user_id())));
CREATE POLICY nexus_update ON "SocialLike" FOR UPDATE USING (("authorId" = (SELECT nexus.user_id()) OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId")) AND ("authorId" = (SELECT nexus.user_id()))) WITH CHECK (("authorId" = (SELECT nexus.user_id())));
CREATE POLICY nexus_delete ON "SocialLike" FOR DELETE USING (("authorId" = (SELECT nexus.user_id()) OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId")) AND ("authorId" = (SELECT nexus.user_id())));
ALTER TABLE "SocialMute" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_all ON "SocialMute" USING ("userId" = (SELECT nexus.user_id()));
ALTER TABLE "SocialNotice" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "SocialNotice" FOR SELECT USING (("recipientId" = (SELECT nexus.user_id()) AND ("postId" IS NULL OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId")) AND "senderId" NOT IN (SELECT unnest(ARRAY["blockerId", "blockedId"]) FROM "SocialBlock")));
CREATE POLICY nexus_create ON "SocialNotice" FOR INSERT WITH CHECK ((false));
CREATE POLICY nexus_update ON "SocialNotice" FOR UPDATE USING (("recipientId" = (SELECT nexus.user_id()) AND ("postId" IS NULL OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId")) AND "senderId" NOT IN (SELECT unnest(ARRAY["blockerId", "blockedId"]) FROM "SocialBlock")) AND (false)) WITH CHECK ((false));
CREATE POLICY nexus_delete ON "SocialNotice" FOR DELETE USING (("recipientId" = (SELECT nexus.user_id()) AND ("postId" IS NULL OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId")) AND "senderId" NOT IN (SELECT unnest(ARRAY["blockerId", "blockedId"]) FROM "SocialBlock")) AND (false));
ALTER TABLE "SocialPost" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "SocialPost" FOR SELECT USING (("authorId" = (SELECT nexus.user_id()) OR (
  (visibility IN ('public', 'unlisted')
    OR mentions @> jsonb_build_array(jsonb_build_object('id', (SELECT nexus.user_id())))
    OR (visibility = 'followers' AND "authorId" IN (
      SELECT "followeeId" FROM "SocialFollow" WHERE "followerId" = (SELECT nexus.user_id()) AND state = 'accepted')))
  AND "authorId" NOT IN (SELECT unnest(ARRAY["blockerId", "blockedId"]) FROM "SocialBlock")
  AND (SELECT true FROM "SocialProfile" author WHERE author.id = "authorId"))));

CREATE POLICY nexus_create ON "SocialPost" FOR INSERT WITH CHECK (("authorId" = (SELECT nexus.user_id())));
CREATE POLICY nexus_update ON "SocialPost" FOR UPDATE USING (("authorId" = (SELECT nexus.user_id()) OR (
  (visibility IN ('public', 'unlisted')
    OR mentions @> jsonb_build_array(jsonb_build_object('id', (SELECT nexus.user_id())))
    OR (visibility = 'followers' AND "authorId" IN (
      SELECT "followeeId" FROM "SocialFollow" WHERE "followerId" = (SELECT nexus.user_id()) AND state = 'accepted')))
  AND "authorId" NOT IN (SELECT unnest(ARRAY["blockerId", "blockedId"]) FROM "SocialBlock")
  AND (SELECT true FROM "SocialProfile" author WHERE author.id = "authorId"))) AND ("authorId" = (SELECT nexus.user_id()))) WITH CHECK (("authorId" = (SELECT nexus.user_id())));

CREATE POLICY nexus_delete ON "SocialPost" FOR DELETE USING (("authorId" = (SELECT nexus.user_id()) OR (
  (visibility IN ('public', 'unlisted')
    OR mentions @> jsonb_build_array(jsonb_build_object('id', (SELECT nexus.user_id())))
    OR (visibility = 'followers' AND "authorId" IN (
      SELECT "followeeId" FROM "SocialFollow" WHERE "followerId" = (SELECT nexus.user_id()) AND state = 'accepted')))
  AND "authorId" NOT IN (SELECT unnest(ARRAY["blockerId", "blockedId"]) FROM "SocialBlock")
  AND (SELECT true FROM "SocialProfile" author WHERE author.id = "authorId"))) AND ("authorId" = (SELECT nexus.user_id())));

ALTER TABLE "SocialProfile" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "SocialProfile" FOR SELECT USING ((id = (SELECT nexus.user_id()) OR NOT (suspended OR "domainBlocked")));
CREATE POLICY nexus_create ON "SocialProfile" FOR INSERT WITH CHECK ((id = (SELECT nexus.user_id())));
CREATE POLICY nexus_update ON "SocialProfile" FOR UPDATE USING ((id = (SELECT nexus.user_id()) OR NOT (suspended OR "domainBlocked")) AND (id = (SELECT nexus.user_id()))) WITH CHECK ((id = (SELECT nexus.user_id())));
CREATE POLICY nexus_delete ON "SocialProfile" FOR DELETE USING ((id = (SELECT nexus.user_id()) OR NOT (suspended OR "domainBlocked")) AND (id = (SELECT nexus.user_id())));
ALTER TABLE "SocialProfile_topFriends" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "SocialProfile_topFriends" FOR SELECT USING (EXISTS (SELECT FROM "SocialProfile" WHERE id = "SocialProfile_topFriends"."sourceId"));
CREATE POLICY nexus_create ON "SocialProfile_topFriends" FOR INSERT WITH CHECK (EXISTS (SELECT FROM "SocialProfile" WHERE id = "SocialProfile_topFriends"."sourceId" AND (id = (SELECT nexus.user_id()))));
CREATE POLICY nexus_update ON "SocialProfile_topFriends" FOR UPDATE USING (EXISTS (SELECT FROM "SocialProfile" WHERE id = "SocialProfile_topFriends"."sourceId") AND EXISTS (SELECT FROM "SocialProfile" WHERE id = "SocialProfile_topFriends"."sourceId" AND (id = (SELECT nexus.user_id())))) WITH CHECK (EXISTS (SELECT FROM "SocialProfile" WHERE id = "SocialProfile_topFriends"."sourceId" AND (id = (SELECT nexus.user_id()))));
CREATE POLICY nexus_delete ON "SocialProfile_topFriends" FOR DELETE USING (EXISTS (SELECT FROM "SocialProfile" WHERE id = "SocialProfile_topFriends"."sourceId") AND EXISTS (SELECT FROM "SocialProfile" WHERE id = "SocialProfile_topFriends"."sourceId" AND (id = (SELECT nexus.user_id()))));
ALTER TABLE "SocialReport" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "SocialReport" FOR SELECT USING ((SELECT nexus.actor_role()) = 'operator');
CREATE POLICY nexus_create ON "SocialReport" FOR INSERT WITH CHECK ((SELECT nexus.actor_role()) IS NOT NULL);
CREATE POLICY nexus_update ON "SocialReport" FOR UPDATE USING ((SELECT nexus.actor_role()) = 'operator' AND (SELECT nexus.actor_role()) IS NOT NULL) WITH CHECK ((SELECT nexus.actor_role()) IS NOT NULL);
CREATE POLICY nexus_delete ON "SocialReport" FOR DELETE USING ((SELECT nexus.actor_role()) = 'operator' AND (SELECT nexus.actor_role()) = 'operator');
ALTER TABLE "SocialRetiredName" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "SocialTag" ENABLE ROW LEVEL SECURITY;
CREATE POLICY nexus_read ON "SocialTag" FOR SELECT USING (("authorId" = (SELECT nexus.user_id()) OR (
  ("postId" IS NULL OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId"))
  AND (SELECT true FROM "SocialProfile" author WHERE author.id = "SocialTag"."authorId"))));

CREATE POLICY nexus_create ON "SocialTag" FOR INSERT WITH CHECK (((SELECT nexus.user_id()) IN ("authorId", "profileId", (SELECT post."authorId" FROM "SocialPost" post WHERE post.id = "postId"))));
CREATE POLICY nexus_update ON "SocialTag" FOR UPDATE USING (("authorId" = (SELECT nexus.user_id()) OR (
  ("postId" IS NULL OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId"))
  AND (SELECT true FROM "SocialProfile" author WHERE author.id = "SocialTag"."authorId"))) AND ((SELECT nexus.user_id()) IN ("authorId", "profileId", (SELECT post."authorId" FROM "SocialPost" post WHERE post.id = "postId")))) WITH CHECK (((SELECT nexus.user_id()) IN ("authorId", "profileId", (SELECT post."authorId" FROM "SocialPost" post WHERE post.id = "postId"))));

CREATE POLICY nexus_delete ON "SocialTag" FOR DELETE USING (("authorId" = (SELECT nexus.user_id()) OR (
  ("postId" IS NULL OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId"))
  AND (SELECT true FROM "SocialProfile" author WHERE author.id = "SocialTag"."authorId"))) AND ((SELECT nexus.user_id()) IN ("authorId", "profileId", (SELECT post."authorId" FROM "SocialPost" post WHERE post.id = "postId"))));
