import { APIError } from 'better-auth/api';
import { canSendMail } from '@modules/email';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { describe } from '@/lib/models';
import { parseInput, schemasOf } from '@/lib/models/model-schemas';
import { HookSystem, type Filter } from '@/lib/modules/hooks';
import { OperatorService } from '../services/operator-service.js';
import { settings } from '../settings.js';

declare module '@/lib/modules/hook-types' {
  interface CustomFilters {
    /**
     * Whether an address may sign up; it starts as what `SIGN_UP` says. `proven` is true when its owner alone can
     * use the account. `token` is that of the link which they came by.
     */
    'user.maySignUp': Filter<boolean, { email: string; proven: boolean; token: string }>;
  }
}

type Profile = { name?: unknown; email?: unknown; image?: unknown };
/** The part of better-auth's request that is read here. */
type Call = { path?: string; body?: unknown } | null;

/** better-auth writes the table itself, so the model's own limits are applied here. */
export function checkProfile({ name, email, image }: Profile): void {
  const model = describe('user.user');
  try {
    parseInput(model, schemasOf(model).update, { name, email, image });
  } catch (error) {
    throw error instanceof ApiError
      ? new APIError('BAD_REQUEST', { code: 'VALIDATION_ERROR', message: error.message, fields: error.fields })
      : error;
  }
}

export async function admitUser(user: Profile & { email: string; emailVerified: boolean }, call: Call): Promise<void> {
  checkProfile(user);
  const { callbackURL = '' } = (call?.body ?? {}) as { callbackURL?: string };
  const token = URL.parse(callbackURL, 'http://site')?.searchParams.get('token') ?? '';
  const proven = user.emailVerified || (call?.path === '/sign-up/email' && canSendMail());
  const open = settings().SIGN_UP === 'open' || (await OperatorService.isOffered(token));
  if (await HookSystem.filter('user.maySignUp', open, { email: user.email, proven, token })) return;
  throw new APIError('FORBIDDEN', { code: 'INVITATION_NEEDED', message: 'Signing up needs an invitation.' });
}

export async function admitSession({ userId }: { userId: string }, call: Call): Promise<void> {
  const user = await db.user.findFirst({ where: { id: userId }, select: { suspended: true, twoFactorEnabled: true } });
  if (user?.suspended)
    throw new APIError('FORBIDDEN', { code: 'ACCOUNT_SUSPENDED', message: 'This account is suspended.' });
  // A link in a mail must not stand in for the second factor.
  if (user?.twoFactorEnabled && call?.path === '/verify-email')
    throw new APIError('FOUND', undefined, { location: '/sign-in' });
}
