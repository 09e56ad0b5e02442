import { z } from 'zod';
import { defineSettings } from '@/lib/core/module-settings';

export const settings = defineSettings(
  z.object({
    SMTP_URL: z.url({ protocol: /^smtps?$/, error: 'must look like smtp://user:password@host:587' }).optional(),
    MAIL_FROM: z
      .string()
      .regex(/^[^\s@<>]+@[^\s@<>]+$/, 'must be an address alone, such as hello@example.com')
      .optional(),
  }),
);

/** Whether mail really leaves. Without that it lands in the operator's outbox. */
export const canSendMail = (): boolean => settings().SMTP_URL !== undefined;
