pages:
  - { path: /today, title: Today, icon: sun, order: 11, component: components/tasks-app.tsx, offline: true }
  - { path: /inbox, title: Inbox, icon: inbox, order: 12, component: components/tasks-app.tsx, offline: true }
  - {
      path: /scheduled,
      title: Scheduled,
      icon: calendar-days,
      order: 13,
      component: components/tasks-app.tsx,
      offline: true,
    }
  - { path: /anytime, title: Anytime, icon: layers, order: 14, component: components/tasks-app.tsx, offline: true }
  - { path: /logbook, title: Logbook, icon: book-check, order: 15, component: components/tasks-app.tsx, offline: true }
  - {
      path: /projects,
      title: Projects,
      icon: folder-kanban,
      order: 16,
      component: components/tasks-app.tsx,
      offline: true,
    }
  - { path: '/projects/{id}', title: Project, component: components/tasks-app.tsx, offline: true }
  - path: /settings/calendar
    title: Calendar
    icon: calendar-sync
    component: components/calendar-page.tsx
    nav: settings
    order: 25
