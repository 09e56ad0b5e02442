pages:
  - path: /operator/outbox
    title: Outbox
    icon: mail
    component: components/outbox-page.tsx
    scope: site
    role: operator
    nav: operator
    order: 70
