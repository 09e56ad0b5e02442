resources: [Endpoint, Delivery]

actions:
  - method: POST
    path: /endpoints
    action: create-endpoint
    role: admin
    status: 201
    summary: Subscribe an address to events
  - method: GET
    path: /endpoints/{id}/secret
    action: get-secret
    role: admin
    summary: Get the secret that deliveries are signed with
  - method: POST
    path: /endpoints/{id}/secret
    action: rotate-secret
    role: admin
    summary: Replace the secret
  - method: POST
    path: /endpoints/{id}/ping
    action: ping
    role: admin
    summary: Send a test event
  - method: POST
    path: /deliveries/{id}/replay
    action: replay
    role: admin
    summary: Send a delivery again
