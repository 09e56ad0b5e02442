import { jobs } from '@nexus/agent';
import { defineApi, type ApiOptions } from '@/lib/api/api-docs';
import type { APIContext } from '@/lib/api/context';
import { runAs } from '@/lib/core/context';
import { HookSystem } from '@/lib/modules/hooks';
import { EndpointRegistry } from '@/lib/registries/endpoint-registry';
import { allowsLoopback, federatingProduct, site } from './settings.js';

const NODE_INFO = ['2.0', '2.1'];

// Fedify is large, so it is loaded only by a server that federates, and only when it is needed.
const serving = (): Promise<typeof import('./services/request-handlers.js')> =>
  import('./services/request-handlers.js');

const wantsActivity = (accept: string): boolean =>
  /application\/(activity|ld)\+json/i.test(accept) && !/^\s*text\/html/i.test(accept);

function route(
  method: 'GET' | 'POST',
  path: string,
  handle: (context: APIContext) => unknown,
  options: ApiOptions = {},
): void {
  EndpointRegistry.add(
    method,
    path,
    defineApi(handle, { anonymous: true, documented: false, raw: true, transaction: false, ...options }),
  );
}

function addRoutes(): void {
  const document =
    (personal: boolean) =>
    async ({ request }: APIContext): Promise<Response> =>
      (await serving()).serveSigned(request, personal);
  const besidePage = { accepts: wantsActivity };
  route('GET', '/.well-known/webfinger', document(false));
  route('GET', '/.well-known/nodeinfo', () =>
    Response.json({
      links: NODE_INFO.map((version) => ({
        rel: `http://nodeinfo.diaspora.software/ns/schema/${version}`,
        href: `${site()}/nodeinfo/${version}`,
      })),
    }),
  );
  for (const version of NODE_INFO)
    route('GET', `/nodeinfo/${version}`, async () => (await serving()).serveNodeInfo(version));
  for (const below of ['', '/followers', '/following'])
    route('GET', `/users/{username}${below}`, document(false), besidePage);
  route('GET', '/users/{username}/inbox', document(false));
  for (const page of ['', '/{cursor}']) route('GET', `/users/{username}/outbox${page}`, document(true));
  route('GET', '/posts/{id}', document(true), besidePage);
  for (const path of ['/inbox', '/users/{username}/inbox'])
    route('POST', path, async ({ request }) => (await serving()).serveInbox(request));
}

function notice(): string[] {
  if (allowsLoopback()) return ['FEDERATION_ALLOW_LOOPBACK is on, which is for tests alone.'];
  const product = federatingProduct();
  return product && !site()
    ? [`${product.name} does not federate until it has a public https address. See docs/products/federation.md`]
    : [];
}

export function init(): void {
  allowsLoopback();
  HookSystem.addFilter('platform.notices', (notices) => [...notices, ...notice()]);
  if (!site()) return;
  addRoutes();
  HookSystem.addFilter('social.lookUp', async ({ query }) => ({
    query,
    ...(await (await import('./services/looking-up.js')).lookUp(query)),
  }));
  // A durable listener, but only while federation is on.
  HookSystem.beforeCommit('social.acted', (acts) =>
    runAs(null, () =>
      jobs.enqueueMany(
        'federation.publish',
        acts.map(({ payload }) => ({ payload, group: payload.by.id })),
      ),
    ),
  );
}
