pages:
  - { path: /, title: Nexus Base, component: components/landing-page.astro, scope: site, role: public, shell: bare }
