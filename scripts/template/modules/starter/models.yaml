# yaml-language-server: $schema=../../generated/schemas/models.json
models:
  Idea:
    fields:
      name: { type: string, search: true }
      details: { type: text, optional: true }
      done: { type: boolean, default: false }
