resources: [Team, ApiKey]

actions:
  - method: POST
    path: /teams
    action: create-team
    role: user
    status: 201
    summary: Create a team that you own
  - method: POST
    path: /api-keys
    action: create-api-key
    role: admin
    status: 201
    summary: Create a key. Its token is shown this once
