pages:
  - path: /operator
    title: Overview
    icon: activity
    component: components/overview-page.tsx
    scope: site
    role: operator
    nav: operator
  - path: /operator/jobs
    title: Jobs
    icon: list-checks
    component: components/jobs-page.tsx
    scope: site
    role: operator
    nav: operator
  - path: /operator/jobs/{id}
    title: Job
    component: components/job-page.tsx
    scope: site
    role: operator
  - path: /operator/dead-letters
    title: Dead letters
    icon: mail-warning
    component: components/dead-letters-page.tsx
    scope: site
    role: operator
    nav: operator
  - path: /operator/schedules
    title: Schedules
    icon: calendar-clock
    component: components/schedules-page.tsx
    scope: site
    role: operator
    nav: operator
  - path: /operator/supervisors
    title: Supervisors
    icon: server
    component: components/supervisors-page.tsx
    scope: site
    role: operator
    nav: operator
  - path: /operator/modules
    title: Modules
    icon: blocks
    component: components/modules-page.astro
    scope: site
    role: operator
    nav: operator
