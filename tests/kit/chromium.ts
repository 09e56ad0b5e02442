import { existsSync } from 'node:fs';
import { chromium } from 'playwright';
import { findProgram } from './find-program.js';

const executablePath =
  process.env.CHROMIUM_PATH ??
  findProgram(
    ['chromium', 'chromium-browser', 'google-chrome', 'Google Chrome'],
    ['/Applications/Google Chrome.app/Contents/MacOS'],
  ) ??
  [chromium.executablePath()].find(existsSync);

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const BROWSER = { executablePath, args: QUIET };
