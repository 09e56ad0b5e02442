enums:
  Mode: [edit, read]

models:
  Vault:
    sync: true
    deleteInBackground: true
    fields:
      name: { type: string, max: 100, search: true }
      newNoteFolder: { type: string, max: 300, default: '' }
      attachmentFolder: { type: string, max: 300, default: attachments }
      openIn: { type: Mode, default: edit }
      spellcheck: { type: boolean, default: true }

  Note:
    sync: true
    indexes: &byPath [[vault, key]]
    fields:
      vault: &vault { type: Vault, onDelete: cascade }
      path: &path { type: string, max: 500, search: true }
      body: { type: text, max: 5242880, default: '' }
      trashedAt: &trashed { type: datetime, optional: true, readOnly: true }
      # The path as it is compared: in one letter case and one Unicode form.
      key: &key { type: string, max: 1500, default: '', hidden: true, readOnly: true }
      # The file in Base64, where it was not UTF-8. The first edit drops it.
      original: &original { type: text, max: 15000000, optional: true, hidden: true, readOnly: true }

  # Any file of a vault that is no note.
  Attachment:
    sync: true
    indexes: *byPath
    fields:
      vault: *vault
      path: *path
      file: { type: file }
      trashedAt: *trashed
      key: *key

  # A folder that holds something needs no row. One keeps it there when it is empty.
  Folder:
    sync: true
    access: { delete: member }
    indexes: *byPath
    fields:
      vault: *vault
      path: *path
      key: *key

  # A file as one change left it.
  Revision:
    audit: false
    webhooks: false
    indexes: [[vault, mark]]
    fields:
      vault: *vault
      note: { type: Note, optional: true, onDelete: cascade }
      attachment: { type: Attachment, optional: true, onDelete: cascade }
      path: { type: string, max: 500 }
      body: { type: text, max: 5242880, default: '', hidden: true }
      original: *original
      removed: { type: boolean, default: false }
      author: { type: user.User, optional: true, onDelete: setNull }
      # Of a key or a service. A person's name goes with their account.
      authorName: { type: string, optional: true }
      # Sorts revisions and checkpoints in the order that they were made.
      mark: &mark { type: string, default: '', hidden: true, readOnly: true }
      # The same for all that one transaction changed.
      batch: { type: string, default: '' }
      typed: { type: boolean, default: false }

  Checkpoint:
    sync: true
    unique: [vault, name]
    access: { delete: member }
    fields:
      vault: *vault
      name: { type: string, max: 100 }
      mark: *mark
