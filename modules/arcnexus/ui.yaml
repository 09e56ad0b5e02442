pages:
  - { path: /, title: ArcNexus, component: components/landing-page.astro, scope: site, role: public, shell: bare }
