import { createHmac, randomBytes } from 'node:crypto';
import { platform } from '@/lib/server';

export const newSalt = (): string => randomBytes(24).toString('base64url');

/** In the form that Standard Webhooks gives it. */
export function secretOf({ salt }: { salt: string }): string {
  return `whsec_${createHmac('sha256', platform().secret).update(`webhook ${salt}`).digest('base64')}`;
}
