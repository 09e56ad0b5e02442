import { EmailRegistry } from '@/lib/registries/email-registry';

declare module '@/lib/registries/email-registry' {
  interface Emails {
    'webhooks.turned-off': { host: string; team: string; reason: string; url: string };
  }
}

export function init(): void {
  EmailRegistry.add('webhooks.turned-off', ({ host, team, reason, url }, _, t) => ({
    subject: t('The webhook to {{host}} was turned off', { host }),
    paragraphs: [
      t('{{host}} no longer takes the events of {{team}}. The last try ended like this: {{reason}}', {
        host,
        team,
        reason,
      }),
      t('Nothing more is sent to it until you turn it on again. You can then replay what it has missed so far.'),
    ],
    action: { label: t('See the webhooks'), url },
  }));
}
