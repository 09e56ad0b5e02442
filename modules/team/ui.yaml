pages:
  - path: /
    title: Home
    icon: house
    component: components/home-page.astro
    order: 0
  - path: /settings/team
    title: Team
    icon: settings
    component: components/team-page.tsx
    nav: settings
    order: 10
  - path: /settings/members
    title: Members
    icon: users-round
    component: components/members-page.astro
    nav: settings
    order: 20
  - path: /settings/api-keys
    title: API keys
    icon: key-round
    component: components/api-keys-page.tsx
    role: admin
    nav: settings
    order: 30
  - path: /teams/new
    title: Create a team
    component: components/new-team.tsx
    scope: site
    shell: auth
  - path: /invitation
    title: Invitation
    component: components/invitation-page.astro
    scope: site
    role: public
    shell: auth
  - path: /operator/teams
    title: Teams
    icon: building-2
    component: components/teams-page.tsx
    scope: site
    role: operator
    nav: operator
    order: 61
