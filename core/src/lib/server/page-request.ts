import { ERROR_STATUS } from '@nexus/sdk';
import type { APIContext, MiddlewareNext } from 'astro';
import { toFailure } from '@/lib/api/dispatcher';
import { currentOperation } from '@/lib/core/context';
import { viewerOf, withViewer } from '@/lib/i18n/server';
import type { Product } from '@/lib/modules/products';
import { withPreloads } from '@/lib/pages/assets';
import { scriptSources } from '@/lib/pages/first-script';
import type { PageContext } from '@/lib/pages/page-context';
import { blankContext, resolvePage } from '@/lib/pages/resolve-page';
import { assertRoom, BUSY } from './overload.js';
import { pageHeaders } from './security-headers.js';

function failureOf(error: unknown): 403 | 404 | 500 | 503 {
  if (error === BUSY) return 503;
  const { code, fields } = toFailure(error).error;
  const status = ERROR_STATUS[code];
  // A malformed id in an address is just a page that is not there.
  if (status === 404 || (code === 'invalid' && fields?.['id'])) return 404;
  return status === 401 || status === 403 ? 403 : status === 503 ? 503 : 500;
}

const routeOf = ({ definition, path, pathname }: PageContext): string | undefined =>
  definition && `${path === pathname ? '' : '/t/{team}'}${definition.path}`;

/** Runs inside the operation that the app began, and gives that its actor. */
export function servePage(astro: APIContext, next: MiddlewareNext): Promise<Response> {
  const operation = currentOperation();
  const product = operation.product as Product;
  const context = blankContext(astro, product);
  astro.locals.context = context;

  // Read to the end here, so that a fault in any component is caught below, in development too.
  const render = async (): Promise<Response> => {
    const page = await next();
    const html = withPreloads(await page.text());
    const headers = await pageHeaders(scriptSources(page.headers.get('content-security-policy')));
    return new Response(html, { status: context.failure ?? 200, headers });
  };

  return withViewer(
    viewerOf(astro.request.headers.get('accept-language'), astro.cookies.get('nexus.zone')?.value, product),
    async () => {
      try {
        const elsewhere = await resolvePage(astro, product, context);
        if (elsewhere) return astro.redirect(elsewhere);
        operation.actor = astro.locals.actor = context.actor;
        operation.route = routeOf(context);
        await assertRoom();
        return await render();
      } catch (error) {
        context.failure = failureOf(error);
        return render();
      }
    },
  );
}
