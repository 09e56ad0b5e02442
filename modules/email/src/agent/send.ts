import { z } from 'zod';
import { JobProcessor, PermanentFailure, type AgentJob } from '@nexus/agent';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { messageOf } from '@/lib/core/errors';
import { isFinal, type SmtpFailure } from '../domain/refusals.js';
import { settings } from '../settings.js';
import { openTransport } from '../transport.js';

const payloadSchema = z.strictObject({ id: z.uuid() });
type Payload = z.output<typeof payloadSchema>;

export class SendProcessor extends JobProcessor<Payload> {
  public static readonly jobType = 'email.send';
  // For about a day.
  public static readonly retries = 16;
  public static readonly concurrency = 5;
  public static readonly timeoutSeconds = 120;
  public schema = payloadSchema;

  public process({ payload: { id }, attempt }: AgentJob<Payload>): Promise<void> {
    return asSystem('mail belongs to no team', async () => {
      const message = await db.emailMessage.findFirst({ where: { id, status: { not: 'sent' } } });
      if (!message) return;
      const { SMTP_URL: url } = settings();
      if (!url) throw new Error('SMTP_URL is not set for this worker.');
      const { to, sender, from, subject, text, html } = message;
      try {
        const transport = await openTransport(url);
        await transport.sendMail({
          // The same at each attempt, so that a mailbox can drop a repeat.
          messageId: `<${id}@${from.split('@')[1]}>`,
          from: { name: sender, address: from },
          to: { name: '', address: to },
          subject,
          text: text ?? '',
          html: html ?? '',
        });
      } catch (cause) {
        const refused = isFinal(cause as SmtpFailure);
        const status = refused || attempt > SendProcessor.retries ? 'failed' : 'queued';
        await db.emailMessage.updateMany({ where: { id }, data: { status, error: messageOf(cause) } });
        throw refused ? new PermanentFailure(messageOf(cause), { cause }) : cause;
      }
      await db.emailMessage.updateMany({
        where: { id },
        data: { status: 'sent', text: null, html: null, error: null },
      });
    });
  }
}
