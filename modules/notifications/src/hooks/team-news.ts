import { translator } from '@/lib/i18n';
import { HookSystem } from '@/lib/modules/hooks';
import { notify } from '../services/inbox-service.js';

const t = translator('notifications');

export function init(): void {
  HookSystem.on('team.invitationAnswered', ({ team, inviterId, name, accepted }) => {
    const values = { name, team: team.name };
    const title = accepted ? t('{{name}} joined {{team}}', values) : t('{{name}} declined to join {{team}}', values);
    return inviterId && notify(inviterId, { title, path: `/t/${team.slug}/settings/members` });
  });
  HookSystem.on('webhooks.turnedOff', async ({ host, path, admins }) => {
    for (const id of admins) await notify(id, { title: t('The webhook to {{host}} was turned off', { host }), path });
  });
  HookSystem.on('team.roleChanged', ({ team, userId, role }, { actor }) => {
    if (userId === actor?.userId) return undefined;
    if (!role) return notify(userId, { title: t('You were removed from {{team}}', { team: team.name }) });
    return notify(userId, {
      title: t('Your role in {{team}} is now {{role}}', { team: team.name, role: t(role) }),
      path: `/t/${team.slug}`,
    });
  });
}
