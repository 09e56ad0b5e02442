import { expect, it } from 'vitest';
import { findJob } from '@nexus/agent';
import { ended, useApp } from '@tests/kit';
import { accessibilityFaults, describeInBrowser, expectUi, useBrowser } from '@tests/kit/browser';
import { queueAs } from '@tests/support/jobs';

const app = useApp();
const SLOW = { timeout: 30_000 };

describeInBrowser('the console', () => {
  const browser = useBrowser(app, { AGENTS: 'on', AGENT_GRACE_SECONDS: '0' });
  const asOperator = async (options) => browser.open(await app.client.as('operator'), options);

  it('is for operators, on Daylight', async () => {
    const owner = await browser.open(await app.client.as('owner'));
    expect((await owner.goto('/operator')).status()).toBe(403);
    await expectUi(owner.id('nav-link').filter({ hasText: 'Dead letters' })).toHaveCount(0);
    expect((await (await asOperator({ host: 'meadow.localhost' })).goto('/operator')).status()).toBe(404);
  });

  it('pauses and resumes, and follows the queue by itself', async () => {
    const site = await asOperator();
    await site.goto('/operator');
    const row = site.id('job-type').filter({ hasText: 'workshop.narrow' });
    await expectUi(row.getByTestId('state')).toHaveText('Active', SLOW);
    await row.getByTestId('pause').click();
    await expectUi(row.getByTestId('state')).toHaveText('Paused');
    for (let count = 0; count < 3; count++) await queueAs({ actor: null }, {}, { type: 'narrow' });
    await expectUi(site.id('depth').getByTestId('figure')).toHaveText('3', SLOW);
    await row.getByTestId('resume').click();
    await site.page.mouse.move(0, 0);
    await expectUi(site.id('throughput').getByTestId('figure')).toHaveText('3', SLOW);
    await expectUi(site.id('wait').getByTestId('bar').first()).toBeVisible();

    await site.page.route('**/api/console/**', (route) => route.abort());
    await expectUi(site.id('stale')).toContainText('out of date', SLOW);
  });

  it('shows why a job died, and retries and discards it', async () => {
    const client = await app.client.as('member');
    const job = await ended(await queueAs(client, { do: 'fail', value: '<img src=x>' }));
    const site = await asOperator();
    await site.goto('/operator/dead-letters');
    await expectUi(site.id('job')).toContainText([client.team.name]);
    await site.id('job-link').click();
    await expectUi(site.id('attempt')).toHaveCount(3);
    await expectUi(site.id('stack').first()).toContainText(/said no.\s+at .*\(modules\/workshop\/src\/behaviours.ts:/);
    await expectUi(site.id('log-line').first()).toContainText('Asking the supplier');
    await expectUi(site.id('payload')).toContainText('<img src=x>');
    await site.id('retry-job').click();
    await expectUi(site.id('attempt')).toHaveCount(6, SLOW);
    await site.id('discard-job').click();
    await site.form.submit();
    await expectUi(site.id('empty-state')).toContainText('No dead letters');
    expect(await findJob(job.id)).toBeUndefined();
  });

  it('runs a schedule, and cancels a running job', async () => {
    const site = await asOperator({ timezoneId: 'Asia/Kolkata' });
    await site.goto('/operator/schedules');
    const yearly = site.id('schedule').filter({ hasText: /Feb 29, \d+, 9:30/ });
    await yearly.getByTestId('run-now').click();
    await queueAs({ actor: null }, { do: 'linger' });
    await site.goto('/operator/jobs?type=workshop.yearly');
    await expectUi(site.id('state')).toHaveText(['Completed'], SLOW);
    await site.id('filter-type').selectOption('workshop.task');
    await expectUi(site.id('state')).toHaveText(['Running'], SLOW);
    await site.id('cancel-job').click();
    await site.form.submit();
    await expectUi(site.id('state')).toHaveText(['Cancelled']);
  });

  it('has no serious accessibility fault, and fits a phone', async () => {
    const { id } = await ended(await queueAs({ actor: null }, { do: 'fail' }));
    const site = await asOperator({ colorScheme: 'dark', viewport: { width: 375, height: 740 } });
    const pages = {
      '': 'job-type',
      '/jobs': 'job',
      [`/jobs/${id}`]: 'attempt',
      '/dead-letters': 'job',
      '/schedules': 'schedule',
      '/supervisors': 'process',
      '/modules': 'module',
    };
    for (const [path, shown] of Object.entries(pages)) {
      await site.goto(`/operator${path}`);
      await expectUi(site.id(shown).first()).toBeVisible();
      expect(await accessibilityFaults(site), path).toEqual([]);
      expect(await site.page.evaluate(() => document.documentElement.scrollWidth), path).toBe(375);
    }
  });
});
