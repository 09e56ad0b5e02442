import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import {
  applyPreferences,
  cataloguesFor,
  describeScreen,
  openPages,
  relatedScreens,
  teamsOf,
  viewerOf,
  withViewer,
  type Product,
} from '@/lib/server';
import { ok, respond } from '@/lib/api/service-response';
import { currentOperation } from '@/lib/core/context';
import { translator, viewer } from '@/lib/i18n';
import type { PageContext } from '@/lib/pages/page-context';
import type { Site, SitePage } from '../domain/site.js';
import { worksOffline } from '../offline-pages.js';

function pagesOf(context: PageContext): SitePage[] {
  return openPages(context)
    .filter(({ page }) => (page.nav === 'main' || worksOffline(page)) && (page.scope === 'site' || context.team))
    .sort((a, b) => (a.page.order ?? 50) - (b.page.order ?? 50))
    .map(({ page, href }) => {
      const { module, scope, path, icon, nav } = page;
      const screen = page.model && worksOffline(page) ? describeScreen(context, page, href) : undefined;
      return {
        href,
        path,
        title: translator(module)(page.title),
        icon,
        listed: nav === 'main',
        view: page.offline ? `${module} ${scope} ${path}` : undefined,
        model: screen && { screen, related: relatedScreens(context, screen) },
      };
    });
}

export class SiteService {
  public static async describe(actor: ApiActor, languages: string | null): Promise<ServiceResponse<Site>> {
    return respond(actor, async () => {
      const product = currentOperation().product as Product;
      const teams = await teamsOf(actor);
      const team = teams.find(({ id }) => id === actor.teamId) ?? null;
      const nowhere = {
        path: '',
        pathname: '',
        search: '',
        params: {},
        title: '',
        mobile: false,
        definition: undefined,
      };
      return withViewer(viewerOf(languages, undefined, product), () => {
        applyPreferences(actor, product);
        return ok({
          actor: { ...actor, sessionId: undefined },
          teams,
          viewer: viewer(),
          catalogues: cataloguesFor(viewer(), product),
          pages: { [team?.id ?? '']: pagesOf({ ...nowhere, actor, team, teams, product, modules: product.modules }) },
        });
      });
    });
  }
}
