enums:
  Color: [gray, red, orange, yellow, green, blue, purple, pink]
  # `open` is for one that was only moved.
  State: [open, completed, skipped]

models:
  Project:
    sync: true
    fields:
      name: { type: string, max: 200, search: true }
      color: { type: Color, default: green }
      notes: { type: text, optional: true }
      startDate: { type: date, optional: true }
      dueDate: { type: date, optional: true }
      rrule: { type: string, max: 500, optional: true }
      repeatsFromCompletion: { type: boolean, default: false }
      completedAt: { type: datetime, optional: true, readOnly: true }
      position: { type: string, max: 1000, optional: true }

  # A heading in a project's list, and a column on its board.
  Section:
    sync: true
    access: &members { delete: member }
    fields:
      name: { type: string, max: 200 }
      project: { type: Project, onDelete: cascade }
      position: { type: string, max: 1000, optional: true }

  # Not unique: two people may each make the same one offline, and neither should be refused.
  Label:
    sync: true
    access: *members
    fields:
      name: { type: string, max: 60, search: true }

  Task:
    sync: true
    access: *members
    fields:
      title: { type: string, max: 500, search: true }
      notes: { type: text, optional: true, search: true }
      priority: { type: int, min: 1, max: 4, default: 4 }
      project: { type: Project, optional: true, onDelete: cascade }
      section: { type: Section, optional: true, onDelete: setNull }
      parent: { type: Task, optional: true, onDelete: cascade }
      labels: { type: Label, many: true, onDelete: setNull }
      assignee: { type: user.User, optional: true, onDelete: setNull }
      creator: { type: user.User, optional: true, onDelete: setNull, readOnly: true }
      startDate: { type: date, optional: true }
      # With a rule, this starts the series. It stays as it is when an occurrence is completed.
      dueDate: { type: date, optional: true }
      rrule: { type: string, max: 500, optional: true }
      repeatsFromCompletion: { type: boolean, default: false }
      completedAt: { type: datetime, optional: true, readOnly: true }
      position: { type: string, max: 1000, optional: true }
      importedUid: { type: string, max: 500, optional: true, readOnly: true, index: true }

  Comment:
    sync: true
    access: *members
    fields:
      text: { type: text, max: 20000 }
      task: { type: Task, onDelete: cascade }
      author: { type: user.User, optional: true, onDelete: setNull, readOnly: true }

  # Only an occurrence that something was done to has a row. Its id follows from its series and its date.
  Occurrence:
    sync: true
    access: { write: none, delete: none }
    fields:
      task: { type: Task, optional: true, onDelete: cascade }
      project: { type: Project, optional: true, onDelete: cascade }
      date: { type: date }
      state: { type: State }
      movedTo: { type: date, optional: true }
      # The day, for whoever completed it.
      completedOn: { type: date, optional: true }
      completedAt: { type: datetime, optional: true }

  Feed:
    access: { write: none, delete: viewer }
    webhooks: false
    policy:
      read: '"memberId" = nexus.user_id()'
      write: '"memberId" = nexus.user_id()'
    fields:
      member: { type: user.User, onDelete: cascade }
      onlyMine: { type: boolean }
      hash: { type: string, max: 64, hidden: true, index: true }

  Home:
    scope: user
    audit: false
    fields:
      # Their browser's, for when their profile names none.
      timeZone: { type: string, max: 64, optional: true }
      remindedOn: { type: date, optional: true }
