import { HookSystem } from '@/lib/modules/hooks';
import { EmailRegistry } from '@/lib/registries/email-registry';
import { layout } from './layout.js';
import { canSendMail, settings } from './settings.js';

export function init(): void {
  settings();
  EmailRegistry.add('layout', layout);
  HookSystem.addFilter('platform.notices', (notices, { product }) =>
    canSendMail()
      ? notices
      : [
          ...notices,
          `SMTP_URL is not set, so no mail is sent. Operators can read it at ${product?.url}/operator/outbox`,
        ],
  );
}
