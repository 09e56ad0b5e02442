import { z } from 'zod';
import { defineSettings, oneOf } from '@/lib/core/module-settings';

export const settings = defineSettings(
  z
    .object({
      SIGN_UP: oneOf('open', 'invite').default('open'),
      OIDC_ISSUER: z
        .url({ protocol: /^https?$/, error: 'must be an address such as https://login.example.com' })
        .optional(),
      OIDC_CLIENT_ID: z.string().default(''),
      OIDC_CLIENT_SECRET: z.string().optional(),
      OIDC_NAME: z.string().max(40, 'must have at most 40 characters').default('single sign-on'),
    })
    .refine((given) => !given.OIDC_ISSUER || given.OIDC_CLIENT_ID, {
      path: ['OIDC_CLIENT_ID'],
      error: 'is needed with OIDC_ISSUER',
    })
    .refine((given) => given.OIDC_ISSUER ?? !given.OIDC_CLIENT_ID, {
      path: ['OIDC_ISSUER'],
      error: 'is needed with OIDC_CLIENT_ID',
    }),
);
