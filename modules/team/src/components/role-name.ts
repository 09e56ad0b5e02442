import type { TeamRole } from '@/lib/api/actor';
import { translator } from '@/lib/i18n';

export const t = translator('team');

export function roleName(role: TeamRole): string {
  return { viewer: t('Viewer'), member: t('Member'), admin: t('Admin'), owner: t('Owner') }[role];
}
