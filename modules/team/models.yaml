enums:
  Role: [viewer, member, admin, owner]

models:
  Team:
    scope: global
    owns: team
    deleteInBackground: true
    access: { read: user, write: none, delete: none }
    policy:
      read: id = (SELECT nexus.team_id()) OR id = ANY (ARRAY(SELECT "teamId" FROM "TeamMembership" WHERE "userId" = nexus.user_id()))
      write: 'false'
    fields:
      name: { type: string, max: 100, search: true }
      slug: { type: string, max: 60, unique: true, readOnly: true }
      suspended: { type: boolean, default: false, readOnly: true }

  # Global, not team-scoped, because people must see all of their own memberships to choose a team.
  Membership:
    scope: global
    access: { read: user, write: none, delete: none }
    policy:
      read: '"teamId" = (SELECT nexus.team_id()) OR "userId" = (SELECT nexus.user_id())'
      write: 'false'
    unique: [team, user]
    fields:
      team: { type: Team, onDelete: cascade }
      user: { type: user.User, onDelete: cascade }
      role: { type: Role }

  ApiKey:
    access: { read: admin, write: admin, delete: admin }
    fields:
      name: { type: string, max: 100, search: true }
      role: { type: Role, readOnly: true }
      ending: { type: string, max: 4, readOnly: true }
      hash: { type: string, max: 64, readOnly: true, hidden: true, index: true }

  Invitation:
    access: { read: admin, write: none, delete: admin }
    fields:
      email: { type: email, unique: true, search: true }
      role: { type: Role }
      expiresAt: { type: datetime }
      # The actor who sent it, who must still be able to give that role when it is accepted.
      inviter: { type: json, hidden: true }
      hash: { type: string, max: 64, hidden: true, index: true }
