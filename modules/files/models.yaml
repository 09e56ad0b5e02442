enums:
  State: [uploading, loose, attached, discarded]

models:
  # No foreign key leads here: the row must outlive its owner, to say which bytes to delete.
  # It names no model or field either, so renaming one changes nothing.
  Upload:
    scope: system
    fields:
      name: { type: string }
      type: { type: string }
      size: { type: int }
      state: { type: State, index: true }
      uploader: { type: string, index: true }
      rowId: { type: string, optional: true }
      ownerId: { type: string, optional: true, index: true }
