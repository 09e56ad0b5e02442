pages:
  - { path: /notes, title: Notes, icon: notebook-text, order: 15, component: components/notes-app.tsx, offline: true }
