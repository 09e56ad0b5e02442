import type { ModelKey } from '@nexus/sdk';
import { PathTable, type PathMatch } from '@/lib/core/path-table';
import type { ViewLoader } from '@/lib/modules/glob-helper';
import type { PageLoader } from './page-types.js';
import { Registry, type Entry, type Registered, type RegistryContext } from './registry.js';
import type { RoleName } from './role-registry.js';
import type { NAV_GROUPS } from './zone-names.js';

export interface PageDefinition {
  path: string;
  title: string;
  /** A team page is served below `/t/{team-slug}`. */
  scope: 'team' | 'site';
  role: RoleName;
  icon?: string;
  shell?: string;
  /** The group of the navigation that lists it. */
  nav?: (typeof NAV_GROUPS)[number];
  order?: number;
  /** A page has a component, or a model for generated screens. */
  load?: ViewLoader;
  loader?: () => Promise<{ default: PageLoader }>;
  /** Its component is in `offlineViews`, to be drawn with no server. */
  offline?: boolean;
  model?: ModelKey;
  columns?: string[];
  labels?: Record<string, string>;
}

export type Page = PageDefinition & Entry<RegistryContext>;

class PageRegistryClass extends Registry<Page> {
  public add(page: PageDefinition): () => void {
    return this.register({ ...page, id: `${page.scope} ${PathTable.shapeOf(page.path)}` });
  }

  /** `context.path` is below the team, for a team page. A model's page also answers for `/{id}` below it. */
  public find(scope: Page['scope'], context: RegistryContext): PathMatch<Registered<Page>> | undefined {
    const pages = this.all(context, (page) => page.scope === scope).map((page) => ({ page, path: page.path }));
    const records = pages
      .filter(({ page }) => page.model)
      .map(({ page }) => ({ page, path: `${page.path.replace(/\/$/, '')}/{id}` }));
    const [match] = new PathTable([...pages, ...records]).find(context.path);
    return match && { entry: match.entry.page, params: match.params };
  }
}

export const PageRegistry = new PageRegistryClass();
