pages:
  - path: /sign-in
    title: Sign in
    component: components/way-in-page.astro
    scope: site
    role: public
    shell: auth
  - path: /sign-up
    title: Create your account
    component: components/way-in-page.astro
    scope: site
    role: public
    shell: auth
  - path: /forgot-password
    title: Reset your password
    component: components/way-in-page.astro
    scope: site
    role: public
    shell: auth
  - path: /reset-password
    title: Choose a new password
    component: components/reset-password-page.tsx
    scope: site
    role: public
    shell: auth
  - path: /verified
    title: Your email address
    component: components/verified-page.tsx
    scope: site
    role: public
    shell: auth
  - path: /account
    title: Account
    component: components/account-page.tsx
    scope: site
  - path: /account/security
    title: Security
    component: components/security-page.tsx
    scope: site
  - path: /operator/claim
    title: Become the operator
    component: components/claim-operator.tsx
    scope: site
    shell: auth
  - path: /operator/users
    title: Users
    icon: user-search
    component: components/users-page.tsx
    scope: site
    role: operator
    nav: operator
    order: 60
