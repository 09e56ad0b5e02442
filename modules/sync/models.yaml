models:
  # The rows that a transaction changed. An owner's batches are numbered in the order of their commits.
  Batch:
    scope: system
    unique: [owner, number]
    fields:
      owner: { type: string }
      number: { type: bigint }
      ids: { type: json }

  # How a replayed write went. It has the write's own id, and is never pruned: a browser may be away for any time.
  Receipt:
    scope: system
    fields:
      writer: { type: string, index: true }
      outcome: { type: json }
      # By field: a digest of the value that it left.
      digests: { type: json }
