resources: [User]

actions:
  - method: POST
    path: /operator/claim
    action: claim-operator
    role: user
    summary: Become the first operator, with the token that start-up printed
