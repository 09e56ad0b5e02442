enums:
  Status: [pending, delivered, failed]

models:
  Endpoint:
    access: { read: admin, write: admin, delete: admin }
    webhooks: false
    fields:
      url: { type: url }
      # Names such as crm.contact.created, crm.contact.* or *.
      events: { type: json, default: ['*'] }
      enabled: { type: boolean, default: true }
      # Since the first failure that no success has followed.
      failingSince: { type: datetime, optional: true, readOnly: true }
      # The secret is made from this and the platform's own, so the table alone does not give it away.
      salt: { type: string, hidden: true, readOnly: true }

  # Not a relation: deleting an endpoint must not have to visit each of a million deliveries.
  Delivery:
    access: { read: admin, write: none, delete: none }
    audit: false
    webhooks: false
    indexes: [[endpointId, createdAt]]
    fields:
      endpointId: { type: string }
      event: { type: string }
      body: { type: text }
      status: { type: Status, default: pending }
      attempts: { type: int, default: 0 }
      responseStatus: { type: int, optional: true }
      error: { type: text, optional: true }
