enums:
  # `held` is for want of an SMTP server.
  Status: [held, queued, sent, failed]

models:
  Message:
    scope: system
    fields:
      to: { type: email }
      sender: { type: string }
      from: { type: string }
      subject: { type: text }
      # Both are emptied once it is sent: they may hold a link that signs someone in.
      text: { type: text, optional: true }
      html: { type: text, optional: true }
      status: { type: Status }
      error: { type: text, optional: true }
