pages:
  - path: /home
    title: Home
    icon: house
    nav: main
    order: 10
    scope: site
    role: user
    component: components/social-app.tsx
    loader: page-loader.ts
    offline: true
  - path: /explore
    title: Explore
    icon: compass
    nav: main
    order: 20
    scope: site
    role: public
    component: components/social-app.tsx
    loader: page-loader.ts
    offline: true
  - path: /activity
    title: Activity
    icon: at-sign
    nav: main
    order: 30
    scope: site
    role: user
    component: components/social-app.tsx
    loader: page-loader.ts
    offline: true
  - path: /bookmarks
    title: Bookmarks
    icon: bookmark
    nav: main
    order: 40
    scope: site
    role: user
    component: components/social-app.tsx
    loader: page-loader.ts
    offline: true
  - path: /profile
    title: Profile
    icon: circle-user
    nav: main
    order: 50
    scope: site
    role: user
    component: components/social-app.tsx
    loader: page-loader.ts
    offline: true
  - path: /profile/{list}
    title: Profile
    scope: site
    role: user
    component: components/social-app.tsx
    loader: page-loader.ts
    offline: true
  - path: /tags/{name}
    title: Tag
    scope: site
    role: public
    component: components/social-app.tsx
    loader: page-loader.ts
    offline: true
  - path: /users/{username}
    title: Profile
    scope: site
    role: public
    component: components/social-app.tsx
    loader: page-loader.ts
    offline: true
  - path: /users/{username}/{list}
    title: Profile
    scope: site
    role: public
    component: components/social-app.tsx
    loader: page-loader.ts
    offline: true
  - path: /posts/{id}
    title: Post
    scope: site
    role: public
    component: components/social-app.tsx
    loader: page-loader.ts
    offline: true
  - path: /operator/reports
    title: Reports
    icon: flag
    nav: operator
    order: 70
    scope: site
    role: operator
    component: components/reports-page.tsx
  - path: /operator/blocked-domains
    title: Blocked domains
    icon: shield-ban
    nav: operator
    order: 71
    model: BlockedDomain
