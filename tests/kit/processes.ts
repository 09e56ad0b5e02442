import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { platformOf } from '@/lib/core/layout.mjs';

/** Nothing of the developer's own settings may reach a test's server. A blank setting counts as unset. */
const CLEAN = {
  PORT: '0',
  HOST: '',
  DATABASE_URL: '',
  NEXUS_SECRET: '',
  PUBLIC_SITE_URL: '',
  CORS_ORIGINS: '',
  RATE_LIMIT: 'off',
  AGENTS: 'off',
  WEB_PROCESSES: '',
  DRAIN_SECONDS: '',
  AGENT_GRACE_SECONDS: '',
  METRICS_TOKEN: '',
  SMTP_URL: '',
  S3_BUCKET: '',
  OIDC_ISSUER: '',
  OIDC_CLIENT_ID: '',
  SIGN_UP: '',
  TRUSTED_PROXIES: '',
  LOG_LEVEL: 'info',
};

function inherited() {
  return Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(VITEST|PUBLIC_SITE_URL_|NEXUS_(TEST_ROOT|LONG)|INIT_CWD|NODE_ENV$|TEST$|MODE$|DEV$|PROD$|SSR$|BASE_URL$|npm_(package|lifecycle|config_local))/.test(
          name,
        ),
    ),
  );
}

/** A blank for each product's address that the project's `.env` sets. */
function addressesIn(root: string) {
  const file = path.join(root, '.env');
  const names = existsSync(file) ? readFileSync(file, 'utf8').match(/PUBLIC_SITE_URL_\w+/g) : [];
  return Object.fromEntries((names ?? []).map((name) => [name, '']));
}

export function launch(cwd: string, [command, ...args]: string[], env: Record<string, string> = {}) {
  const child = spawn(command!, args, {
    cwd,
    env: { ...inherited(), ...CLEAN, ...addressesIn(cwd), NO_COLOR: '1', ...env },
  });
  let output = '';
  let code: number | null | undefined;
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += stripVTControlCharacters(text)));
  const ended = once(child, 'close').then(([status]) => ({ code: (code = status), output }));
  return {
    child,
    ended,
    output: () => output,
    /** The first match of `pattern` in the output, once it is there. */
    async printed(pattern: RegExp) {
      await vi.waitUntil(() => pattern.test(output) || code !== undefined, { timeout: 240_000 });
      if (!pattern.test(output)) throw new Error(`It ended without printing ${pattern}:\n${output}`);
      return pattern.exec(output)!;
    },
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}

/** Runs the project's command line, as `npm run` does. */
export const nexus = (root: string, args: string[], env?: Record<string, string>) =>
  launch(root, [process.execPath, path.join(platformOf(root), 'scripts/boot.mjs'), ...args], {
    npm_lifecycle_event: 'test',
    ...env,
  });

export async function ready(server: ReturnType<typeof launch>) {
  const [, url] = await server.printed(/ {2}(http:\/\/localhost:\d+)\n/);
  return { ...server, url: url! };
}

export const startServer = (root: string, env: Record<string, string>, args = ['start']) =>
  ready(nexus(root, args, env));

/** A suite that needs a program of the system. Without it the suite is skipped, which under CI is a failure. */
export function describeWith(program: string, found: string | undefined, title: string, suite: () => void) {
  // oxlint-disable-next-line vitest/valid-describe-callback, vitest/valid-title -- both come from the caller
  describe.skipIf(!found)(title, suite);
  if (!found && process.env.CI)
    it(`finds ${program}`, () => expect(found, `${program} is not installed`).toBeDefined());
}
