enums:
  Visibility: [public, unlisted, followers, direct]
  Kind: [thought, long]
  FollowState: [pending, accepted, rejected]
  NoticeKind: [mention, reply, like, boost, follow, request, accept, label]
  Verdict: [dismissed, removed, suspended]

# A local profile has its user's id, and someone of another server acts under their profile's.
# So `nexus.user_id()` is the viewer's profile everywhere.
models:
  Profile:
    scope: global
    audit: false
    access: &open { read: public, write: user, delete: user }
    policy:
      read: id = (SELECT nexus.user_id()) OR NOT (suspended OR "domainBlocked")
      write: id = (SELECT nexus.user_id())
    fields:
      user: { type: user.User, optional: true, onDelete: cascade }
      # With `@host` for someone of another server. `key` is the same in lower case.
      username: { type: string, max: 400 }
      key: { type: string, max: 400, unique: true }
      domain: { type: string, optional: true, index: true }
      url: { type: url, optional: true }
      name: { type: string, max: 100, default: '' }
      bio: { type: text, max: 5000, default: '' }
      avatar: { type: file, optional: true, max: 8MiB }
      header: { type: file, optional: true, max: 8MiB }
      links: { type: json, default: [] }
      topFriends: { type: Profile, many: true, max: 8, onDelete: setNull }
      locked: { type: boolean, default: false }
      suspended: { type: boolean, default: false }
      domainBlocked: { type: boolean, default: false }
      words: &words { type: text, default: '', hidden: true }

  # Nobody can take the name of someone who has left.
  RetiredName:
    scope: system
    fields:
      key: { type: string, unique: true }

  Post:
    scope: global
    audit: false
    access: *open
    # The one rule of who sees a post. A block hides both people's posts from each other.
    policy:
      read: >-
        "authorId" = (SELECT nexus.user_id()) OR (
          (visibility IN ('public', 'unlisted')
            OR mentions @> jsonb_build_array(jsonb_build_object('id', (SELECT nexus.user_id())))
            OR (visibility = 'followers' AND "authorId" IN (
              SELECT "followeeId" FROM "SocialFollow" WHERE "followerId" = (SELECT nexus.user_id()) AND state = 'accepted')))
          AND "authorId" NOT IN (SELECT unnest(ARRAY["blockerId", "blockedId"]) FROM "SocialBlock")
          AND (SELECT true FROM "SocialProfile" author WHERE author.id = "authorId"))
      write: &byAuthor '"authorId" = (SELECT nexus.user_id())'
    indexes: [[author, publishedAt, id], [listed, publishedAt, id], [publishedAt]]
    fields:
      author: &profile { type: Profile, onDelete: cascade }
      kind: { type: Kind, default: thought }
      content: { type: text, max: 500000, default: '' }
      html: { type: text, max: 5000000, default: '' }
      contentWarning: { type: string, max: 500, optional: true }
      sensitive: { type: boolean, default: false }
      visibility: { type: Visibility, default: public }
      inReplyTo: { type: Post, optional: true, onDelete: setNull }
      # Each as { id, username }.
      mentions: { type: json, default: [] }
      # Local and public.
      listed: { type: boolean, default: false }
      url: { type: url, optional: true }
      publishedAt: { type: datetime }
      editedAt: { type: datetime, optional: true }
      words: *words

  Image:
    scope: global
    audit: false
    access: *open
    policy:
      read: (SELECT true FROM "SocialPost" post WHERE post.id = "postId")
      write: (SELECT post."authorId" FROM "SocialPost" post WHERE post.id = "postId") = (SELECT nexus.user_id())
    fields:
      post: &post { type: Post, onDelete: cascade }
      file: { type: file, max: 8MiB }
      alt: { type: text, max: 1500, default: '' }
      position: { type: int, default: 0 }

  Like:
    scope: global
    audit: false
    access: *open
    policy: &reaction
      read: '"authorId" = (SELECT nexus.user_id()) OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId")'
      write: *byAuthor
    unique: [post, author]
    fields:
      post: *post
      author: *profile

  Boost:
    scope: global
    audit: false
    access: *open
    policy: *reaction
    unique: [post, author]
    indexes: [[author, createdAt, id]]
    fields:
      post: *post
      author: *profile

  # A hashtag in a post's text, or a label that someone put on a post or a person.
  Tag:
    scope: global
    audit: false
    access: *open
    policy:
      read: >-
        "authorId" = (SELECT nexus.user_id()) OR (
          ("postId" IS NULL OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId"))
          AND (SELECT true FROM "SocialProfile" author WHERE author.id = "SocialTag"."authorId"))
      write: >-
        (SELECT nexus.user_id()) IN ("authorId", "profileId", (SELECT post."authorId" FROM "SocialPost" post WHERE post.id = "postId"))
    unique: [[post, name, author, inText], [profile, name, author]]
    indexes: [[name, publishedAt, post], [createdAt]]
    fields:
      name: { type: string, max: 100 }
      author: *profile
      post: &anyPost { type: Post, optional: true, onDelete: cascade }
      profile: { type: Profile, optional: true, onDelete: cascade }
      inText: { type: boolean, default: false }
      # The post's.
      publishedAt: { type: datetime, optional: true }

  Follow:
    scope: global
    audit: false
    access: *open
    policy:
      read: state = 'accepted' OR (SELECT nexus.user_id()) IN ("followerId", "followeeId")
      write: (SELECT nexus.user_id()) IN ("followerId", "followeeId")
    unique: [follower, followee]
    indexes: [[followee, createdAt]]
    fields:
      follower: *profile
      followee: *profile
      state: { type: FollowState, default: pending }

  Block:
    scope: global
    audit: false
    # So that no stream of changes tells someone that they were blocked.
    access: { read: none, write: none, delete: none }
    policy:
      read: '"blockerId" = (SELECT nexus.user_id()) OR "blockedId" = (SELECT nexus.user_id())'
      write: '"blockerId" = (SELECT nexus.user_id())'
    unique: [blocker, blocked]
    fields:
      blocker: *profile
      blocked: *profile

  Mute:
    scope: user
    audit: false
    unique: [profile]
    fields:
      profile: *profile

  Bookmark:
    scope: user
    sync: true
    audit: false
    unique: [post]
    fields:
      post: *post

  Notice:
    scope: global
    audit: false
    access: *open
    policy:
      read: >-
        "recipientId" = (SELECT nexus.user_id())
        AND ("postId" IS NULL OR (SELECT true FROM "SocialPost" post WHERE post.id = "postId"))
        AND "senderId" NOT IN (SELECT unnest(ARRAY["blockerId", "blockedId"]) FROM "SocialBlock")
      write: 'false'
    indexes: [[recipient, createdAt, id]]
    fields:
      recipient: *profile
      sender: *profile
      kind: { type: NoticeKind }
      post: *anyPost

  Report:
    scope: global
    access: { read: operator, write: user }
    fields:
      reporter: { type: Profile, optional: true, onDelete: setNull }
      profile: *profile
      post: { type: Post, optional: true, onDelete: setNull }
      reason: { type: text, max: 2000 }
      # What the reporter saw. An operator sees no post that is not meant for them.
      excerpt: { type: text, max: 2000, default: '' }
      verdict: { type: Verdict, optional: true }

  BlockedDomain:
    scope: global
    fields:
      name: { type: string, unique: true, search: true }
      reason: { type: text, max: 2000, optional: true }
