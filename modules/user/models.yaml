models:
  User:
    scope: global
    owns: user
    deleteInBackground: true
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
      avatar: { type: file, optional: true, max: 2MiB }
      locale: { type: string, max: 35, optional: true, hidden: true }
      timeZone: { type: string, max: 64, optional: true, hidden: true }
      operator: { type: boolean, default: false, hidden: true }
      twoFactorEnabled: { type: boolean, default: false, hidden: true }
      suspended: { type: boolean, default: false }

  Token:
    scope: user
    access: { write: none }
    fields:
      name: { type: string, max: 100 }
      expiresAt: { type: datetime }
      ending: { type: string, max: 4 }
      hash: { type: string, max: 64, hidden: true, index: true }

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

  TwoFactor:
    scope: system
    fields:
      user: { type: User, onDelete: cascade }
      secret: { type: text, hidden: true }
      backupCodes: { type: text, hidden: true }
      verified: { type: boolean, default: true }
      failedVerificationCount: { type: int, default: 0 }
      lockedUntil: { type: datetime, optional: true }

  Passkey:
    scope: system
    fields:
      user: { type: User, onDelete: cascade }
      name: { type: string, optional: true }
      credentialID: { type: text, unique: true }
      publicKey: { type: text }
      # It is unsigned, so an int would overflow.
      counter: { type: float }
      deviceType: { type: string }
      backedUp: { type: boolean }
      transports: { type: string, optional: true }
      aaguid: { type: string, optional: true }
