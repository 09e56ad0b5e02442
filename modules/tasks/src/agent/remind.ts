import { z } from 'zod';
import { JobProcessor } from '@nexus/agent';
import { ReminderService } from '../services/reminder-service.js';

export class RemindProcessor extends JobProcessor<unknown> {
  public static readonly jobType = 'tasks.remind';
  public static readonly schedule = { cron: '0 * * * *' };
  public static readonly timeoutSeconds = 3000;
  public schema = z.strictObject({});

  public process(): Promise<{ sent: number }> {
    return ReminderService.sendDue();
  }
}
