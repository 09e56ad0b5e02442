pages:
  - { path: /, title: Home, icon: house, component: components/home-page.astro, order: 0 }
  - {
      path: /settings/api-keys,
      title: API keys,
      icon: key-round,
      component: components/api-keys-page.astro,
      role: admin,
      nav: settings,
    }
  - { path: /teams/new, title: Create a team, component: components/new-team.tsx, scope: site, shell: auth }
