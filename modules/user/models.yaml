models:
  User:
    scope: global
    owns: user
    access: { read: user, write: none, delete: none }
    # People see themselves and the members of the current team. `member_ids` comes with the team migrations.
    policy:
      read: id = (SELECT nexus.user_id()) OR id = ANY ((SELECT nexus.member_ids())::uuid[])
      write: 'false'
    fields:
      name: { type: string, max: 100, search: true }
      email: { type: email, unique: true, search: true }
      emailVerified: { type: boolean, default: false }
      image: { type: url, optional: true }
      operator: { type: boolean, default: false, hidden: true }

  # The rest are better-auth's tables, with the names that it expects.
  Session:
    scope: system
    fields:
      user: { type: User, onDelete: cascade }
      token: { type: string, unique: true }
      expiresAt: { type: datetime }
      ipAddress: { type: string, optional: true }
      userAgent: { type: text, optional: true }

  Account:
    scope: system
    unique: [providerId, accountId]
    fields:
      user: { type: User, onDelete: cascade }
      providerId: { type: string }
      accountId: { type: string }
      password: { type: text, optional: true, hidden: true }
      accessToken: { type: text, optional: true, hidden: true }
      refreshToken: { type: text, optional: true, hidden: true }
      idToken: { type: text, optional: true, hidden: true }
      accessTokenExpiresAt: { type: datetime, optional: true }
      refreshTokenExpiresAt: { type: datetime, optional: true }
      scope: { type: text, optional: true }

  Verification:
    scope: system
    fields:
      identifier: { type: string, index: true }
      value: { type: text, hidden: true }
      expiresAt: { type: datetime }
