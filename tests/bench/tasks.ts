import type { Page } from 'playwright';
import { newTenant } from '../kit/http-client.js';
import { openProfile } from './browser.js';
import { median, report } from './figures.js';
import { openInstallation } from './server.js';

const TASKS = 10_000;
const PROJECTS = 20;
const RULES = ['FREQ=DAILY', 'FREQ=WEEKLY', 'FREQ=MONTHLY;BYMONTHDAY=-1', 'FREQ=WEEKLY;BYDAY=MO,TH'];
const ROUNDS = 11;

/** All are open. Half have a date, and one in twenty repeats. */
async function seed(client) {
  const send = (plural, lines) =>
    client.with({ 'content-type': 'text/csv' }).post(`/api/tasks/${plural}/import`, lines.join('\n'));
  await send('projects', ['name', ...Array.from({ length: PROJECTS }, (_, n) => `Project ${n}`)]);
  const day = (n) => new Date(Date.now() + ((n % 90) - 10) * 86_400_000).toISOString().slice(0, 10);
  const line = (n) =>
    `Task number ${n} of the team,${n % 5 ? '' : 'A line or two of notes.'},${(n % 4) + 1},${n % 10 === 1 ? '' : `Project ${n % PROJECTS}`},${n % 2 ? '' : day(n)},"${n % 20 ? '' : RULES[(n / 20) % 4]}"`;
  for (let from = 0; from < TASKS; from += 2500) {
    const { text, status } = await send('tasks', [
      'title,notes,priority,project,dueDate,rrule',
      ...Array.from({ length: 2500 }, (_, n) => line(from + n)),
    ]);
    if (status !== 200) throw new Error(text);
  }
}

/** In the page: notes when a list is first drawn, and for each input the time until the frame that shows its effect. */
const PROBE = `
  const afterPaint = (then) => requestAnimationFrame(() => setTimeout(() => then(performance.now())));
  window.listed = new Promise((resolve) => new MutationObserver((_, observer) => {
    if (!document.querySelector('[data-testid=item]')) return;
    observer.disconnect();
    afterPaint(resolve);
  }).observe(document, { childList: true, subtree: true }));
  window.watchNext = (type) => void (window.painted = new Promise((resolve) => addEventListener(type, ({ timeStamp }) => {
    new MutationObserver((_, observer) => {
      observer.disconnect();
      afterPaint((now) => resolve(now - timeStamp));
    }).observe(document.querySelector('main'), { childList: true, subtree: true, attributes: true, characterData: true });
  }, { capture: true, once: true })));`;

async function toPaint(
  page: Page,
  type: string,
  prepare: (round: number) => Promise<unknown>,
  act: (round: number) => Promise<unknown>,
) {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await prepare(round);
    await page.waitForTimeout(600);
    await page.evaluate(`watchNext('${type}')`);
    await act(round);
    times.push(await page.evaluate('painted'));
  }
  return times;
}

async function starts(page: Page, url: string) {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await page.goto('about:blank');
    await page.waitForTimeout(300);
    await page.goto(url, { waitUntil: 'commit' });
    times.push(await page.evaluate('listed'));
  }
  return times;
}

function tell(name: string, times: number[], limit: number) {
  const figure = `${Math.round(median(times))} ms at the median, ${Math.round(Math.max(...times))} ms at most`;
  report(name, figure, `under ${limit} ms`, median(times) < limit);
}

export async function benchTasks() {
  await using installation = await openInstallation();
  await using server = await installation.start();
  const { team, user, at } = await newTenant(server.url);
  const site = server.url.replace('localhost', 'teamseed.localhost');
  await seed(at(server.url).with({ host: new URL(site).host }));

  await using profile = await openProfile(site, user.headers.cookie, PROBE);
  const { page } = profile;
  const url = `${site}/t/${team.slug}/anytime`;
  await page.goto(url, { waitUntil: 'commit' });
  const first: number = await page.evaluate('listed');
  report('first sync, to a usable list', `${(first / 1000).toFixed(1)} s`, 'under 5 s', first < 5000);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);

  tell('warm start', await starts(page, url), 500);
  const [input, { keyboard }] = [page.getByTestId('quick-add'), page];
  const select = () => page.getByTestId('title').nth(3).focus();
  tell(
    'type in quick add',
    await toPaint(
      page,
      'keydown',
      () => input.fill('Call the bank tomorro'),
      () => keyboard.press('w'),
    ),
    50,
  );
  tell(
    'add a task',
    await toPaint(
      page,
      'keydown',
      (n) => input.fill(`New ${n} tomorrow !2`),
      () => keyboard.press('Enter'),
    ),
    50,
  );
  tell('complete a task', await toPaint(page, 'keydown', select, () => keyboard.press('x')), 50);
  tell(
    'change a priority',
    await toPaint(
      page,
      'keydown',
      (n) => page.getByTestId('title').nth(n).focus(),
      (n) => keyboard.press(n % 2 ? '1' : '3'),
    ),
    50,
  );
  const view = (n) => page.getByTestId('nav-link').getByText(['Today', 'Scheduled', 'Inbox', 'Anytime'][n % 4]);
  tell(
    'switch the view',
    await toPaint(
      page,
      'click',
      (n) => view(n).hover(),
      (n) => view(n).click(),
    ),
    50,
  );

  await page.context().setOffline(true);
  tell('warm start, offline', await starts(page, url), 500);
}
