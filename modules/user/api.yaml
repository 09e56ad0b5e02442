resources: [User, Token]

actions:
  - method: GET
    path: /account
    action: get-account
    role: user
    summary: Get your own account
  - method: PATCH
    path: /account
    action: update-account
    role: user
    summary: Change your profile
  - method: GET
    path: /account/sessions
    action: list-sessions
    role: session
    summary: List where you are signed in
  - method: DELETE
    path: /account/sessions/{id}
    action: end-session
    role: session
    summary: Sign one session out
  - method: POST
    path: /tokens
    action: create-token
    role: session
    status: 201
    summary: Create a personal token. It is shown this once
  - method: POST
    path: /operator/claim
    action: claim-operator
    role: user
    summary: Become the first operator, with the token that start-up printed
  - method: GET
    path: /operator/users
    action: find-users
    role: operator
    summary: Find any user
  - method: PATCH
    path: /operator/users/{id}
    action: change-user
    role: operator
    summary: Suspend or restore a user, or make them an operator
