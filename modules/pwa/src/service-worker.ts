export interface WorkerConfig {
  /** Changes with the assets or the shell. */
  version: string;
  assets: string[];
  shell: string;
  /** Patterns for the pages that the shell can draw. */
  offline: string[];
}

interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** The part of a service worker's global scope that is used. Its own types cannot be loaded beside the DOM's. */
interface WorkerScope {
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ id: string }[]> };
}

/** It is sent to the browser as its own source, so it can use nothing from outside itself. */
export function serviceWorker({ version, assets, shell, offline }: WorkerConfig): void {
  const scope = self as unknown as WorkerScope;
  const [PREFIX, HANDOVER] = ['nexus-', '/handover'];
  const own = (): Promise<Cache> => caches.open(PREFIX + version);
  const tabs = async (): Promise<string[]> =>
    (await scope.clients.matchAll({ includeUncontrolled: true })).map(({ id }) => id);

  async function install(): Promise<void> {
    const cache = await own();
    // With no cookie, the server has nobody's data to put in it.
    await cache.addAll([new Request(shell, { credentials: 'omit', cache: 'no-store' }), ...assets]);
    await scope.skipWaiting();
  }

  async function activate(): Promise<void> {
    const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + version);
    await (await own()).put(HANDOVER, Response.json({ older, open: await tabs() }));
    await scope.clients.claim();
  }

  /** A tab from before a deploy still loads parts of its own build, so that stays until the last such tab has gone. */
  async function dropOlder(): Promise<void> {
    const cache = await own();
    const handover = (await (await cache.match(HANDOVER))?.json()) as { older: string[]; open: string[] } | undefined;
    if (!handover || (await tabs()).some((id) => handover.open.includes(id))) return;
    for (const name of handover.older) await caches.delete(name);
    await cache.delete(HANDOVER);
  }

  /** The server's page, which is never stored. The shell stands in when that fails or, if it can draw the page, is slow. */
  async function page(request: Request): Promise<Response> {
    const drawable = offline.some((pattern) => new RegExp(pattern).test(new URL(request.url).pathname));
    const fresh = fetch(request);
    // A reload says that the person wants the server's own answer.
    const insists = request.cache === 'no-cache' || request.cache === 'reload';
    const patience = insists ? 4000 : 700;
    const late = new Promise<undefined>((resolve) => drawable && setTimeout(resolve, patience));
    const answer = await Promise.race([fresh, late]).catch(() => undefined);
    // A record that the server does not know may be waiting in the outbox.
    const usable = answer && answer.status < 502 && !(drawable && !insists && answer.status === 404);
    return usable ? answer : ((await (await own()).match(shell, { ignoreVary: true })) ?? fresh);
  }

  scope.addEventListener('install', (event) => event.waitUntil(install()));
  scope.addEventListener('activate', (event) => event.waitUntil(activate()));
  scope.addEventListener('fetch', (event) => {
    const { request } = event;
    const { origin, pathname } = new URL(request.url);
    if (request.method !== 'GET' || origin !== location.origin || pathname.startsWith('/api/')) return;
    if (pathname.startsWith('/_astro/'))
      event.respondWith(caches.match(request, { ignoreVary: true }).then((kept) => kept ?? fetch(request)));
    else if (request.mode === 'navigate') {
      event.respondWith(page(request));
      event.waitUntil(dropOlder());
    }
  });
}
