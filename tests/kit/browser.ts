import AxeBuilder from '@axe-core/playwright';
import { chromium, type Browser, type BrowserContextOptions } from 'playwright';
import { expect as playwrightExpect } from 'playwright/test';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import type { TestApp } from './app.js';
import { BROWSER } from './chromium.js';
import { ROOT } from './files.js';
import { Site } from './page-objects.js';
import { describeWith, startServer } from './processes.js';

export const expectUi = playwrightExpect.configure({ timeout: 15_000 });

export const launchBrowser = () => chromium.launch(BROWSER);

export const describeInBrowser = (title: string, suite: () => void) =>
  describeWith('Chromium', BROWSER.executablePath, title, suite);

export async function openSite(browser: Browser, url: string, as?, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({
    baseURL: url,
    locale: 'en-US',
    timezoneId: 'UTC',
    // Each new profile would download the whole product.
    serviceWorkers: 'block',
    viewport: { width: 1440, height: 900 },
    ...options,
  });
  context.setDefaultTimeout(15_000);
  const [name, value] = as?.headers.cookie?.split('=') ?? [];
  if (name && value) await context.addCookies([{ name, value, url }]);
  const page = await context.newPage();
  // A page asks before it is left with a write that is not on disk yet. A person would take a moment to answer.
  page.on('dialog', (dialog) => void setTimeout(() => void dialog.accept().catch(() => undefined), 500));
  return new Site(page, as?.team?.slug);
}

/** Runs the built server on `app`'s database, and Chromium. A script error on any page fails the test. */
export function useBrowser(app: TestApp, environment: Record<string, string> = {}) {
  let browser: Browser;
  const errors: string[] = [];
  const handle = {
    server: undefined as unknown as Awaited<ReturnType<typeof startServer>>,

    /** A new browser profile, signed in as a client from `ApiClient.as` if one is given. */
    async open(
      as?: { headers: Record<string, string | undefined>; team?: { slug: string } },
      { host = 'localhost', ...options }: BrowserContextOptions & { host?: string } = {},
    ) {
      const url = handle.server.url.replace('localhost', host);
      const site = await openSite(browser, url, as, options);
      site.page.on('pageerror', (error) => errors.push(`${site.page.url()}: ${error.message}`));
      return site;
    },
  };

  beforeAll(async () => {
    [browser, handle.server] = await Promise.all([
      launchBrowser(),
      startServer(ROOT, { DATABASE_URL: app.databaseUrl, NEXUS_DATA_DIR: app.dataDir, ...environment }),
    ]);
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), handle.server?.stop()]));
  return handle;
}

/** The serious and critical faults that axe finds on a page as it is now. */
export async function accessibilityFaults({ page }: Site) {
  // Our pages have no frames, for which it would otherwise open a second page.
  return (
    await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .analyze()
  ).violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
}
