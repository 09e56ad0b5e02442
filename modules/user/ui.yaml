pages:
  - { path: /sign-in, title: Sign in, component: components/sign-in-page.tsx, scope: site, role: public, shell: auth }
  - {
      path: /sign-up,
      title: Create your account,
      component: components/sign-up-page.tsx,
      scope: site,
      role: public,
      shell: auth,
    }
  - {
      path: /operator/claim,
      title: Become the operator,
      component: components/claim-operator.tsx,
      scope: site,
      shell: auth,
    }
