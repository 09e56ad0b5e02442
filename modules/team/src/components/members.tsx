import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { useDialog } from '@/components/ui/dialog';
import { Loaded, type Act } from '@/components/ui/loaded';
import { Item, Setting, SettingsPage } from '@/components/ui/settings';
import { Badge, Initial } from '@/components/ui/surfaces';
import { api, filePath } from '@/lib/api';
import { outranksOrEquals, TEAM_ROLES, type TeamRole } from '@/lib/api/actor';
import type { PageProps } from '@/lib/pages/page-context';
import type { Member } from '../services/member-service.js';
import { Invitations } from './invitations.js';
import { roleName, t } from './role-name.js';
import { RoleSelect } from './role-select.js';

interface Props extends PageProps {
  mail: boolean;
  /** What modules have declared, in the viewer's language. */
  permissions: { title: string; role: TeamRole }[];
}

const ABILITIES = {
  viewer: 'Reads the team’s records',
  member: 'Also creates and changes them',
  admin: 'Also deletes them, and manages people, keys and webhooks',
  owner: 'Also transfers or deletes the team',
};

function MemberItem({ page: { actor }, member, act }: PageProps & { member: Member; act: Act }): ReactNode {
  const { dialog, ask } = useDialog();
  const { userId, name, email, avatar, role } = member;
  const own = actor?.role ?? null;
  const isOwn = userId === actor?.userId;
  const manages = !isOwn && outranksOrEquals(own, 'admin') && outranksOrEquals(own, role);
  const remove = (): void =>
    ask({
      title: t('Remove {{name}}?', { name }),
      text: t('They lose access at once. What they made stays.'),
      confirm: t('Remove'),
      danger: true,
      run: () => api.team.removeMember({ userId }).then(() => act()),
    });
  const picture = (
    <Initial
      name={name}
      picture={avatar ? filePath(avatar, actor?.teamId) : undefined}
      className="size-8 rounded-full text-sm"
    />
  );
  return (
    <Item title={isOwn ? t('{{name}} (you)', { name }) : name} detail={email} before={picture} testId="member">
      {manages ? (
        <>
          <RoleSelect
            own={own}
            value={role}
            aria-label={t('Role of {{name}}', { name })}
            onChange={({ target }) =>
              act(
                api.team.changeRole({ userId, role: target.value as TeamRole }),
                t('Changed the role of {{name}}', { name }),
              )
            }
            className="w-28 md:h-8"
            data-testid="member-role"
          />
          <Button onClick={remove} data-testid="remove-member">
            {t('Remove')}
          </Button>
        </>
      ) : (
        <Badge>{roleName(role)}</Badge>
      )}
      {dialog}
    </Item>
  );
}

export function Members({ page, mail, permissions }: Props): ReactNode {
  const own = page.actor?.role ?? null;
  return (
    <SettingsPage title={page.title} text={t('Everyone in {{name}}.', { name: page.team?.name ?? '' })}>
      <Loaded load={(signal) => api.team.listMembers({}, { signal })} watch="team.membership">
        {(members, act) => (
          <div className="divide-y rounded-lg border">
            {members.map((member) => (
              <MemberItem key={member.userId} page={page} member={member} act={act} />
            ))}
          </div>
        )}
      </Loaded>
      {outranksOrEquals(own, 'admin') && <Invitations own={own} mail={mail} />}
      <Setting title={t('Roles')} text={t('Each can do all that those before it can.')}>
        {TEAM_ROLES.map((role) => (
          <Item
            key={role}
            title={roleName(role)}
            detail={[
              t(ABILITIES[role]),
              ...permissions.filter((one) => one.role === role).map(({ title }) => title),
            ].join(' · ')}
            testId="role"
          />
        ))}
      </Setting>
    </SettingsPage>
  );
}
