import { passkey } from '@better-auth/passkey';
import type { BetterAuthPlugin } from 'better-auth';
import { prismaAdapter } from 'better-auth/adapters/prisma';
import { betterAuth } from 'better-auth/minimal';
import { twoFactor } from 'better-auth/plugins/two-factor';
import { v7 as uuidv7 } from 'uuid';
import { canSendMail } from '@modules/email';
import { forget, platform, type Product } from '@/lib/server';
import { db } from '@/lib/core/db';
import { logger } from '@/lib/core/logger';
import { memoised } from '@/lib/models';
import { HookSystem } from '@/lib/modules/hooks';
import { mailUser, verificationPath } from './account-mail.js';
import { admitSession, admitUser, checkProfile } from './admission.js';
import { forgiveAttempts } from './attempts.js';

/** Set by the auth route, over anything that the caller sent. */
export const ADDRESS_HEADER = 'x-nexus-client-address';
export const COOKIE_PREFIX = 'nexus';

// oxlint-disable-next-line typescript/explicit-function-return-type -- better-auth works its type out from these options
export const createAuth = (product: Product, plugins: BetterAuthPlugin[] = []) =>
  betterAuth({
    appName: product.name,
    baseURL: product.url,
    secret: platform().secret,
    telemetry: { enabled: false },
    logger: { log: (level, message) => logger[level === 'error' ? 'warn' : 'debug']({ module: 'user' }, message) },
    // It would print an unexpected error by itself. Thrown, it is logged and answered as any other.
    onAPIError: { throw: true, errorURL: '/sign-in' },
    database: prismaAdapter(db, { provider: 'postgresql', transaction: true }),
    session: { modelName: 'userSession' },
    account: { modelName: 'userAccount', encryptOAuthTokens: true },
    verification: { modelName: 'userVerification', storeIdentifier: 'hashed' },
    user: {
      changeEmail: {
        enabled: true,
        updateEmailWithoutVerification: !canSendMail(),
        sendChangeEmailConfirmation: (link) =>
          mailUser(product, 'user.confirm-change', link.user, verificationPath(link), link.newEmail),
      },
    },
    emailAndPassword: {
      enabled: true,
      // With this, signing up answers alike for a new address and a known one.
      requireEmailVerification: canSendMail(),
      revokeSessionsOnPasswordReset: true,
      onExistingUserSignUp: ({ user }) => mailUser(product, 'user.already-registered', user, '/forgot-password'),
      sendResetPassword: ({ user, token }) => mailUser(product, 'user.reset', user, `/reset-password?token=${token}`),
      async onPasswordReset({ user: { id, email } }) {
        // The link came through their mailbox, which proves it as well as any other would.
        if (canSendMail()) await db.user.updateMany({ where: { id }, data: { emailVerified: true } });
        await forgiveAttempts(email);
        await forget(id);
      },
    },
    emailVerification: {
      sendOnSignIn: true,
      autoSignInAfterVerification: true,
      sendVerificationEmail: (link) => mailUser(product, 'user.verify', link.user, verificationPath(link)),
    },
    plugins: [
      twoFactor({ twoFactorTable: 'userTwoFactor' }),
      // It replaces both the password and the second factor, so the device has to check who holds it.
      passkey({
        schema: { passkey: { modelName: 'userPasskey' } },
        authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
      }),
      ...plugins,
    ],
    // attempts.ts does this, across processes.
    rateLimit: { enabled: false },
    // The site may be reached under other names than its own, such as 127.0.0.1.
    trustedOrigins: (request) =>
      ['http', 'https'].map(
        (scheme) => `${scheme}://${request?.headers.get('host')?.replace(/[*?]/g, '') ?? new URL(product.url).host}`,
      ),
    advanced: {
      cookiePrefix: COOKIE_PREFIX,
      useSecureCookies: product.url.startsWith('https:'),
      disableOriginCheck: false,
      ipAddress: { ipAddressHeaders: [ADDRESS_HEADER] },
      database: { generateId: () => uuidv7() },
    },
    databaseHooks: {
      user: {
        create: { before: admitUser, after: ({ id }) => Promise.resolve(HookSystem.dispatch('user.signedUp', { id })) },
        update: { before: (user) => Promise.resolve(checkProfile(user)), after: ({ id }) => forget(id) },
      },
      session: { create: { before: admitSession }, delete: { after: ({ userId }) => forget(userId) } },
    },
  });

/** One instance for each product: accounts are shared, but links, cookies and passkeys belong to a host. */
export const authFor = memoised((product: Product) => createAuth(product));

declare module '@/lib/modules/hook-types' {
  interface CustomEvents {
    /** better-auth writes accounts directly, so `user.user.created` does not fire for them. */
    'user.signedUp': { id: string };
  }
}
