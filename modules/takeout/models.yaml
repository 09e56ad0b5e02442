models:
  # No foreign key leads here: the row must outlive its team, to say which bytes to delete.
  Archive:
    scope: system
    fields:
      ownerId: { type: string, index: true }
      # Only they get it, since a policy may have let them read what another owner cannot.
      actorId: { type: string }
      # In bytes, which an int could not hold. Null until it is whole.
      size: { type: float, optional: true }
      expiresAt: { type: datetime }
