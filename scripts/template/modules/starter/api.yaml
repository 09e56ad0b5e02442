# yaml-language-server: $schema=../../generated/schemas/api.json
resources: [Idea]
