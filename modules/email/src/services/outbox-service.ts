import type { EmailModuleTypes } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, unwrap } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { canSendMail } from '../settings.js';
import { MessageService } from './message-service.js';

export interface Outbox {
  sending: boolean;
  messages: Pick<EmailModuleTypes.Message, 'id' | 'to' | 'subject' | 'text' | 'status' | 'error' | 'createdAt'>[];
}

export class OutboxService {
  /** The newest hundred. Only mail that nothing will deliver can be read. */
  public static async read(actor: ApiActor, to: string): Promise<ServiceResponse<Outbox>> {
    return respond(actor, async () => {
      const select = ['to', 'subject', 'text', 'status', 'error', 'createdAt'] as const;
      const found = await asSystem('operators stand in for the mail server', () =>
        MessageService.list({ where: { to: { contains: to } }, select: [...select], take: 100 }),
      );
      const messages = unwrap(found).map((message) => ({
        ...message,
        text: message.status === 'held' ? message.text : null,
      }));
      return ok({ sending: canSendMail(), messages });
    });
  }
}
