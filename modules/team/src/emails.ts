import type { TeamRole } from '@/lib/api/actor';
import { EmailRegistry } from '@/lib/registries/email-registry';

declare module '@/lib/registries/email-registry' {
  interface Emails {
    'team.invitation': { url: string; team: string; inviter: string; role: TeamRole; days: number };
  }
}

export function addEmails(): void {
  EmailRegistry.add('team.invitation', ({ url, team, inviter, role, days }, { name }, t) => ({
    subject: t('Join {{team}} on {{name}}', { team, name }),
    paragraphs: [
      t('{{inviter}} has invited you to {{team}}, with the role of {{role}}.', { inviter, team, role: t(role) }),
    ],
    action: { label: t('See the invitation'), url },
    note: t('It works for {{count}} days, and for this address alone.', { count: days }),
  }));
}
