pages:
  - { path: /offline, title: Offline, component: components/offline-app.tsx, scope: site, role: public, shell: bare }
