import { sendEmail } from '@modules/email';
import { db } from '@/lib/core/db';
import type { Product } from '@/lib/server';
import { nextPath } from '@/lib/pages/page-context';

type Id = 'user.verify' | 'user.reset' | 'user.confirm-change' | 'user.already-registered' | 'user.password-changed';

/** `path` is put after the product's configured address. Nothing of the request's own host reaches a link. */
export async function mailUser(
  { url }: Product,
  id: Id,
  user: { id: string; email: string },
  path: string,
  newEmail = '',
): Promise<void> {
  const { locale } = (await db.user.findFirst({ where: { id: user.id }, select: { locale: true } })) ?? {};
  await sendEmail(id, { email: user.email, locale }, { url: url + path, newEmail });
}

/** better-auth's link, by way of our page, which can explain one that has expired and then leads on within the site. */
export function verificationPath({ url, token }: { url: string; token: string }): string {
  const asked = new URL(url).searchParams.get('callbackURL') ?? '';
  const next = nextPath(new URLSearchParams({ next: asked === '/' ? '' : asked }).toString());
  const callbackURL = next.startsWith('/verified?') ? next : `/verified?${new URLSearchParams({ next }).toString()}`;
  return `/api/auth/verify-email?${new URLSearchParams({ token, callbackURL }).toString()}`;
}
