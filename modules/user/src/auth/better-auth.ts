import { prismaAdapter } from 'better-auth/adapters/prisma';
import { APIError } from 'better-auth/api';
import { betterAuth } from 'better-auth/minimal';
import { v7 as uuidv7 } from 'uuid';
import { forget } from '@/lib/api/actor-cache';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { platform } from '@/lib/core/platform';
import { describe, memoised } from '@/lib/models/catalog';
import { parseInput, schemasOf } from '@/lib/models/model-schemas';
import { HookSystem } from '@/lib/modules/hooks';
import type { Product } from '@/lib/modules/products';

/** Set by the auth route from the socket, over anything that the caller sent. */
export const ADDRESS_HEADER = 'x-nexus-client-address';
export const COOKIE_PREFIX = 'nexus';

const ATTEMPTS = { window: 60, max: 30 };

/** better-auth writes the table itself, so the model's own limits are applied here. */
function checkProfile({ name, email, image }: { name?: unknown; email?: unknown; image?: unknown }): Promise<void> {
  const model = describe('user.user');
  try {
    parseInput(model, schemasOf(model).update, { name, email, image });
    return Promise.resolve();
  } catch (error) {
    throw error instanceof ApiError
      ? new APIError('BAD_REQUEST', { code: 'VALIDATION_ERROR', message: error.message, fields: error.fields })
      : error;
  }
}

/** One instance for each product: accounts are shared, but links and cookies belong to a host. */
export const authFor = memoised((product: Product) =>
  betterAuth({
    appName: product.name,
    baseURL: product.url,
    secret: platform().secret,
    telemetry: { enabled: false },
    logger: { log: (level, message) => logger[level === 'error' ? 'warn' : 'debug']({ module: 'user' }, message) },
    // It would print an unexpected error by itself. Thrown, it is logged and answered as any other.
    onAPIError: { throw: true },
    database: prismaAdapter(db, { provider: 'postgresql', transaction: true }),
    session: { modelName: 'userSession' },
    account: { modelName: 'userAccount' },
    verification: { modelName: 'userVerification' },
    user: { additionalFields: { operator: { type: 'boolean', input: false, required: false, defaultValue: false } } },
    emailAndPassword: { enabled: true },
    rateLimit: {
      enabled: platform().settings.rateLimit,
      customRules: { '/sign-in/*': ATTEMPTS, '/sign-up/*': ATTEMPTS },
    },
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
        create: {
          before: checkProfile,
          after: ({ id }) => Promise.resolve(HookSystem.dispatch('user.signedUp', { id })),
        },
        update: { before: checkProfile, after: ({ id }) => forget(id) },
      },
      session: { delete: { after: ({ userId }) => forget(userId) } },
    },
  }),
);

declare module '@/lib/modules/hook-types' {
  interface CustomEvents {
    /** better-auth writes accounts directly, so `user.user.created` does not fire for them. */
    'user.signedUp': { id: string };
  }
}
