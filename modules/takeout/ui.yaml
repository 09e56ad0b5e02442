pages:
  - path: /settings/export
    title: Export
    icon: download
    component: components/export-page.tsx
    role: owner
    nav: settings
    order: 70
