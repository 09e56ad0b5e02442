pages:
  - { path: /, title: TeamSeed, component: components/landing-page.astro, scope: site, role: public, shell: bare }
