enums:
  Action: [created, updated, deleted]

# One table for each kind of owner, so that the database keeps a log to its owner, and deletes it with them.
models:
  Entry:
    access: &closed { read: none, write: none, delete: none }
    audit: false
    fields: &fields
      model: { type: string }
      rowId: { type: string, index: true }
      title: { type: string, optional: true }
      action: { type: Action }
      # By field: the value before, and the value after.
      changes: { type: json }
      actorType: { type: string, optional: true }
      actorId: { type: string, optional: true }
      actorName: { type: string, optional: true }
      intent: { type: string }
      correlationId: { type: string }

  PersonalEntry: { scope: user, access: *closed, audit: false, fields: *fields }

  PlatformEntry: { scope: system, fields: *fields }
