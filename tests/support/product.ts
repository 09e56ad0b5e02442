import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { accessibilityFaults, describeInBrowser, expectUi, useBrowser } from '../kit/browser.js';
import { ROOT } from '../kit/files.js';

/** What every stock product has: a landing page in its own brand, which leads to signing up. */
export function describeProduct(app, { module, name, host }) {
  describeInBrowser(name, () => {
    const browser = useBrowser(app);

    it('greets a visitor in its own brand, and lets them sign up', async () => {
      const site = await browser.open(undefined, { host });
      await site.goto('/');
      await expectUi(site.page).toHaveTitle(name);
      const logo = decodeURIComponent(await site.id('brand').locator('img').getAttribute('src'));
      expect(logo).toContain(readFileSync(`${ROOT}/modules/${module}/src/logo.svg`, 'utf8').trim());
      expect(await accessibilityFaults(site)).toEqual([]);

      await site.id('landing-start').click();
      await expectUi(site.page).toHaveURL(/sign-up/);
    });
  });
}
