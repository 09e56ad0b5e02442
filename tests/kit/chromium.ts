import { existsSync } from 'node:fs';
import { chromium } from 'playwright';
import { findProgram } from './find-program.js';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function browserOf(...preferred: string[]) {
  const names = [...preferred, 'chromium', 'chromium-browser', 'google-chrome', 'Google Chrome'];
  const found = findProgram(names, ['/Applications/Google Chrome.app/Contents/MacOS']);
  return {
    executablePath: process.env.CHROMIUM_PATH ?? found ?? [chromium.executablePath()].find(existsSync),
    args: QUIET,
    // Under the plain C locale it cannot read a file whose name has an accent.
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  };
}

/** For tests. The same engine with no window around it takes little more than half the processor time. */
export const BROWSER = browserOf('chromium-headless-shell');

/** For what only the browser that people use has, such as its cache of compiled scripts. */
export const WHOLE_BROWSER = browserOf();
