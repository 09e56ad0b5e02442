import http from 'node:http';
import https from 'node:https';
import { useAgent as guardedAgent } from 'request-filtering-agent';
import { messageOf } from '@/lib/core/setup-error';
import { settings } from './settings.js';

export interface Outcome {
  responseStatus: number | null;
  /** Null for a success. */
  error: string | null;
}

const TIMEOUT_SECONDS = 15;

function explain(error: Error): string {
  if (error.name === 'AbortError') return `No answer within ${TIMEOUT_SECONDS} s.`;
  // The guard's own words would tell a tenant what a name resolves to in here.
  return /is not allowed/.test(messageOf(error))
    ? 'The address is a private one, which is refused.'
    : `${messageOf(error)}.`;
}

/** The agent checks the address that it really connects to, after DNS. A redirect is never followed. */
export function post(url: string, headers: Record<string, string>, body: string, stop: AbortSignal): Promise<Outcome> {
  const { href, protocol } = new URL(url);
  const agent = guardedAgent(href, { allowIPAddressList: settings().WEBHOOK_ALLOWED_ADDRESSES });
  const signal = AbortSignal.any([stop, AbortSignal.timeout(TIMEOUT_SECONDS * 1000)]);
  return new Promise<Outcome>((resolve, reject) => {
    const request = (protocol === 'https:' ? https : http).request(
      href,
      { method: 'POST', headers, agent, signal },
      (response) => {
        const status = response.statusCode ?? 0;
        // Its body is of no use, and could be endless.
        response.destroy();
        const redirect = status >= 300 && status < 400 ? ' Redirects are not followed.' : '';
        resolve({
          responseStatus: status,
          error: status >= 200 && status < 300 ? null : `It answered ${status}.${redirect}`,
        });
      },
    );
    request.on('error', reject).end(body);
  }).catch((error: unknown) => ({ responseStatus: null, error: explain(error as Error) }));
}
