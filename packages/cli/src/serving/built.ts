import type { RequestListener } from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import sirv from 'sirv';
import type { App, AppOptions, startApp } from '@/lib/server/app';

const YEAR_SECONDS = 365 * 24 * 60 * 60;

const load = <T>(build: string, file: string): Promise<T> =>
  import(pathToFileURL(path.join(build, 'server', file)).href) as Promise<T>;

export async function startBuiltApp(options: AppOptions & { build: string }): Promise<App> {
  return (await load<{ startApp: typeof startApp }>(options.build, 'app.mjs')).startApp(options);
}

/** The API, the pages and their assets. */
export async function handlerOf(app: App, build: string): Promise<RequestListener> {
  const astro = await load<{ handler: RequestListener }>(build, 'entry.mjs');
  const assets = sirv(path.join(build, 'client'), {
    maxAge: YEAR_SECONDS,
    immutable: true,
    gzip: true,
    brotli: true,
    etag: true,
  });
  const serve: RequestListener = (request, response) =>
    app.handle(request, response, () => astro.handler(request, response));
  return (request, response) => {
    if (request.url?.startsWith('/_astro/')) assets(request, response, () => serve(request, response));
    else serve(request, response);
  };
}
