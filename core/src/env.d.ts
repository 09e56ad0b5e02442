declare namespace App {
  interface Locals {
    actor: import('@/lib/core/actor').ApiActor | null;
    context: import('@/lib/pages/page-context').PageContext;
  }
}

// For tools that read only TypeScript, such as the linter. Astro's own checker sees the real components.
declare module '*.astro' {
  const component: unknown;
  export default component;
}
