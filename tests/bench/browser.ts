import { rmSync } from 'node:fs';
import { chromium } from 'playwright';
import { WHOLE_BROWSER } from '../kit/chromium.js';
import { tempFolder } from '../kit/files.js';

/** A signed-in tab of a profile on disk, as a person has. `script` runs first in every page. */
export async function openProfile(site: string, cookie: string, script: string) {
  const profile = tempFolder();
  const context = await chromium.launchPersistentContext(profile, {
    ...WHOLE_BROWSER,
    viewport: { width: 1440, height: 900 },
  });
  const [name, value] = cookie.split('=');
  await context.addCookies([{ name, value, url: site }]);
  await context.addInitScript(script);
  return {
    page: await context.newPage(),
    async [Symbol.asyncDispose]() {
      await context.close();
      rmSync(profile, { recursive: true });
    },
  };
}
