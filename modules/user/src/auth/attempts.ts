import { networkOf, RateLimit } from '@/lib/api/rate-limit';

const QUARTER_HOUR = 900;
const perAddress = new RateLimit({ name: 'auth', max: 100, seconds: 60, shared: true });
const perAccount = new RateLimit({ name: 'sign-in', max: 10, seconds: QUARTER_HOUR, shared: true });
const perMailbox = new RateLimit({ name: 'auth-mail', max: 5, seconds: QUARTER_HOUR, shared: true });
const perSession = new RateLimit({ name: 'password', max: 20, seconds: QUARTER_HOUR, shared: true });

/** These only read a session or end it, which any page may do. */
const FREE = /^(get-session|sign-out|list-|passkey\/list-)/;
const SENDS_MAIL = /^(sign-up|request-password-reset|send-verification-email|change-email)/;

export interface Attempt {
  route: string;
  address: string | undefined;
  /** The address that the body names. */
  email: string | undefined;
  /** Set when the body holds a password that is checked against a signed-in user's. */
  userId: string | null | undefined;
}

/** Counts alike whether or not the address has an account. */
export async function countAttempt({ route, address, email, userId }: Attempt): Promise<void> {
  if (FREE.test(route)) return;
  await perAddress.spend(networkOf(address));
  if (email && route.startsWith('sign-in')) await perAccount.spend(email);
  if (email && SENDS_MAIL.test(route)) await perMailbox.spend(email);
  if (userId) await countPasswordCheck(userId);
}

export const countPasswordCheck = (userId: string): Promise<void> => perSession.spend(userId);

/** After the right password, or a new one. */
export const forgiveAttempts = (email: string): Promise<void> => perAccount.reset(email);
