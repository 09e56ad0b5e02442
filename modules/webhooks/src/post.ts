import { requestOutside } from '@/lib/core/outbound';
import { settings } from './settings.js';

export interface Outcome {
  responseStatus: number | null;
  /** Null for a success. */
  error: string | null;
}

export function post(
  url: string,
  headers: Record<string, string>,
  body: string,
  signal: AbortSignal,
): Promise<Outcome> {
  const allow = settings().WEBHOOK_ALLOWED_ADDRESSES;
  return requestOutside(url, { method: 'POST', headers, body, allow, seconds: 15, signal }).then(
    ({ status }) => {
      const redirect = status >= 300 && status < 400 ? ' Redirects are not followed.' : '';
      return {
        responseStatus: status,
        error: status >= 200 && status < 300 ? null : `It answered ${status}.${redirect}`,
      };
    },
    (error: unknown) => ({ responseStatus: null, error: (error as Error).message }),
  );
}
