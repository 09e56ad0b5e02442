pages:
  - path: /settings/mcp
    title: AI assistants
    icon: bot
    component: components/mcp-page.astro
    role: admin
    nav: settings
    order: 50
