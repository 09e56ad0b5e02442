models:
  Notification:
    scope: user
    access: { write: none }
    audit: false
    fields:
      title: { type: string, max: 300 }
      text: { type: text, max: 2000, optional: true }
      url: { type: url, optional: true }
      readAt: { type: datetime, optional: true, index: true }
