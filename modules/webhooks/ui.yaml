pages:
  - path: /settings/webhooks
    title: Webhooks
    icon: webhook
    component: components/webhooks-page.astro
    role: admin
    nav: settings
    order: 40
