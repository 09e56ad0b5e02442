import { NexusError } from '@/lib/api';
import { translator } from '@/lib/i18n';

export const t = translator('user');

interface Refusal {
  code?: string;
  message?: string;
  fields?: Record<string, string>;
}

/** better-auth's codes in our words, each with the fields that it may be about. */
const REFUSALS: Record<string, [text: string, ...fields: string[]]> = {
  INVALID_EMAIL_OR_PASSWORD: ['The email or the password is wrong.'],
  EMAIL_NOT_VERIFIED: ['Confirm your address first. We have sent you a new link.'],
  USER_ALREADY_EXISTS_USE_ANOTHER_EMAIL: ['There is already an account with this email.', 'email'],
  INVALID_EMAIL: ['Must be an email address.', 'email', 'newEmail'],
  INVALID_PASSWORD: ['That is not your password.', 'currentPassword', 'password'],
  PASSWORD_TOO_LONG: ['At most 128 characters.', 'newPassword', 'password'],
  PASSWORD_TOO_SHORT: ['At least 8 characters.', 'newPassword', 'password'],
  INVALID_TOKEN: ['This link has been used, or has expired.'],
  INVALID_CODE: ['That code is wrong.', 'code'],
  INVALID_BACKUP_CODE: ['That code is wrong, or has been used.', 'code'],
  INVALID_TWO_FACTOR_COOKIE: ['That took too long. Reload the page, and sign in again.'],
  SESSION_NOT_FRESH: ['For this, sign out and in again first.'],
  PASSKEY_NOT_FOUND: ['That passkey belongs to no account here.'],
};

function toError({ code = '', message = '', fields }: Refusal, body: object): NexusError {
  const meant = /body\.(new)?email/i.test(message)
    ? 'INVALID_EMAIL'
    : /body\.(new)?password/i.test(message)
      ? 'PASSWORD_TOO_SHORT'
      : code;
  const [text = message || 'Something went wrong', ...candidates] = REFUSALS[meant] ?? [];
  const field = candidates.find((name) => name in body);
  return new NexusError({ code: 'invalid', message: t(text), fields: fields ?? (field ? { [field]: t(text) } : {}) });
}

/** Calls one of better-auth's routes, and throws its refusal as the SDK would. A null body makes it a GET. */
export async function authRequest<Answer = unknown>(path: string, body: object | null = {}): Promise<Answer> {
  const init = body
    ? { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) }
    : {};
  const response = await fetch(`/api/auth/${path}`, init).catch(() => {
    throw new NexusError({ code: 'unavailable', message: t('The server cannot be reached.') });
  });
  const answer = (await response.json().catch(() => ({}))) as Answer & Refusal & { error?: Refusal };
  if (!response.ok) throw toError(answer.error ?? answer, body ?? {});
  return answer;
}
