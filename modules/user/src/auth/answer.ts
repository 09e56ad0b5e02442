import { setTimeout as sleep } from 'node:timers/promises';
import { APIError } from 'better-auth/api';
import type { APIContext } from '@/lib/api/context';
import { pingDatabase } from '@/lib/core/db';
import type { Product } from '@/lib/server';
import { mailUser } from './account-mail.js';
import { checkProfile } from './admission.js';
import { countAttempt, forgiveAttempts } from './attempts.js';
import { ADDRESS_HEADER, authFor } from './better-auth.js';
import { authenticateSession } from './session.js';
import { answerWithProvider, asksProvider } from './single-sign-on.js';

type Body = Record<string, unknown>;

/** A known address costs more work than an unknown one, which must not show in the time of the answer. */
const RESET_TAKES_MS = 300;

/** Addresses ignore letter case and outer spaces. */
function tidied(body: unknown): Body | undefined {
  if (body === null || typeof body !== 'object' || Array.isArray(body)) return undefined;
  const tidy = ([key, value]: [string, unknown]): [string, unknown] => [
    key,
    /^(email|newEmail)$/.test(key) && typeof value === 'string' ? value.trim().toLowerCase() : value,
  ];
  return Object.fromEntries(Object.entries(body).map(tidy));
}

/** better-auth checks a profile only for a new address, so its refusal would tell which are new. */
function refusalOfProfile(body: Body): Response | undefined {
  try {
    checkProfile(body);
    return undefined;
  } catch (error) {
    if (error instanceof APIError) return Response.json(error.body, { status: 400 });
    throw error;
  }
}

export async function answer({
  request,
  operation,
  clientAddress,
  params,
  body: given,
}: APIContext): Promise<Response> {
  const product = operation.product as Product;
  const route = params['route'] ?? '';
  const body = tidied(given);
  const email = [body?.['email'], body?.['newEmail']].find((value) => typeof value === 'string');
  const checksPassword = !route.startsWith('sign-') && (body?.['password'] ?? body?.['currentPassword']) !== undefined;
  const user = checksPassword
    ? await authenticateSession({ product, cookie: request.headers.get('cookie') ?? undefined })
    : null;
  await countAttempt({ route, address: clientAddress, email, userId: user?.userId });
  const refusal = body && route.startsWith('sign-up') ? refusalOfProfile(body) : undefined;
  if (refusal) return refusal;

  request.headers.set(ADDRESS_HEADER, clientAddress ?? '');
  const tidy = body ? new Request(request, { method: 'POST', body: JSON.stringify(body) }) : request;
  const [response] = await Promise.all([
    asksProvider(route) ? answerWithProvider(product, route, tidy) : authFor(product).handler(tidy),
    route === 'request-password-reset' && sleep(RESET_TAKES_MS),
  ]);
  // better-auth drops the cause, so ask whether it was the database.
  if (response.status === 500) await pingDatabase();
  if (response.ok && email && route === 'sign-in/email') await forgiveAttempts(email);
  if (response.ok && route === 'change-password') {
    const changed = (await response.clone().json()) as { user: { id: string; email: string } };
    await mailUser(product, 'user.password-changed', changed.user, '/forgot-password');
  }
  return response;
}
