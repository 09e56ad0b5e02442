actions:
  - method: GET
    path: /outbox
    action: get-outbox
    role: operator
    summary: The newest mail, with the text of what could not be sent
