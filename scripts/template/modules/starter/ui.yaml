# yaml-language-server: $schema=../../generated/schemas/ui.json
pages:
  - { path: /ideas, title: Ideas, icon: lightbulb, model: Idea }
