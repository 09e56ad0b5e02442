import { NexusError } from '@/lib/api';
import { translator } from '@/lib/i18n';

const t = translator('user');

interface Refusal {
  code?: string;
  message?: string;
  fields?: Record<string, string>;
}

/** better-auth's refusals in our words, each with the field that it is about. */
function explain({ code = '', message = '' }: Refusal, status: number): [field: string | undefined, text: string] {
  if (status === 429) return [undefined, t('Too many attempts. Wait a minute, then try again.')];
  if (code === 'INVALID_EMAIL_OR_PASSWORD') return [undefined, t('The email or the password is wrong.')];
  if (code.startsWith('USER_ALREADY_EXISTS')) return ['email', t('There is already an account with this email.')];
  if (code === 'INVALID_EMAIL' || message.includes('body.email')) return ['email', t('Must be an email address.')];
  if (code === 'PASSWORD_TOO_LONG') return ['password', t('At most 128 characters.')];
  if (code === 'PASSWORD_TOO_SHORT' || message.includes('body.password'))
    return ['password', t('At least 8 characters.')];
  return [undefined, message || t('Something went wrong')];
}

/** Calls one of better-auth's routes, and throws its refusal as the SDK would. */
export async function authRequest(path: string, body: object = {}): Promise<void> {
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(`/api/auth/${path}`, init).catch(() => {
    throw new NexusError({ code: 'unavailable', message: t('The server cannot be reached.') });
  });
  if (response.ok) return;
  const answer = (await response.json().catch(() => ({}))) as Refusal & { error?: Refusal };
  const refusal = answer.error ?? answer;
  const [field, message] = explain(refusal, response.status);
  throw new NexusError({ code: 'invalid', message, fields: refusal.fields ?? (field ? { [field]: message } : {}) });
}
