pages:
  - path: /settings/audit
    title: Audit log
    icon: history
    component: components/log-page.astro
    role: audit.read
    nav: settings
    order: 60
  - path: /operator/audit
    title: Platform log
    icon: scroll-text
    component: components/log-page.astro
    scope: site
    role: operator
    nav: operator
    order: 80
