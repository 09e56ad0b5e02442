resources: [Notification]

actions:
  - method: POST
    path: /read
    action: mark-read
    role: user
    summary: Mark one notification as read, or all
