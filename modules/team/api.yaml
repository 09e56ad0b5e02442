resources: [Team, ApiKey, Invitation]

actions:
  - method: POST
    path: /teams
    action: create-team
    role: user
    status: 201
    summary: Create a team that you own
  - method: PATCH
    path: /teams/{id}
    action: rename-team
    role: user
    summary: Rename a team that you are an admin of
  - method: DELETE
    path: /teams/{id}
    action: delete-team
    role: user
    summary: Delete a team that you own, with all its data and files
  - method: POST
    path: /transfer
    action: transfer-team
    role: owner
    summary: Make another member an owner, and yourself an admin
  - method: GET
    path: /members
    action: list-members
    role: viewer
    summary: List the members
  - method: PATCH
    path: /members/{userId}
    action: change-role
    role: admin
    summary: Change the role of a member
  - method: DELETE
    path: /members/{userId}
    action: remove-member
    role: viewer
    summary: Remove a member as an admin, or leave with your own id
  - method: POST
    path: /invitations
    action: invite
    role: admin
    status: 201
    summary: Invite an address. The link is shown this once
  - method: POST
    path: /invitations/{id}/resend
    action: resend-invitation
    role: admin
    summary: Send an invitation again, with a new link
  - method: POST
    path: /invitations/answer
    action: answer-invitation
    role: user
    summary: Accept or decline an invitation
  - method: POST
    path: /api-keys
    action: create-api-key
    role: admin
    status: 201
    summary: Create a key. Its token is shown this once
  - method: GET
    path: /operator/teams
    action: find-teams
    role: operator
    summary: Find any team
  - method: PATCH
    path: /operator/teams/{id}
    action: suspend-team
    role: operator
    summary: Suspend or restore a team
