import { PlusIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { FormDialog, useDialog } from '@/components/ui/dialog';
import { Field, Input } from '@/components/ui/inputs';
import { Loaded, type Act } from '@/components/ui/loaded';
import { SecretDialog } from '@/components/ui/secret';
import { Item, Setting } from '@/components/ui/settings';
import { Badge } from '@/components/ui/surfaces';
import { Time } from '@/components/ui/time';
import { api, type TeamModuleTypes } from '@/lib/api';
import type { TeamRole } from '@/lib/api/actor';
import type { SentInvitation } from '../services/inviting-service.js';
import { roleName, t } from './role-name.js';
import { RoleSelect } from './role-select.js';

interface Props {
  own: TeamRole | null;
  /** Whether mail really leaves. */
  mail: boolean;
}

function Pending({
  own,
  mail,
  invitations,
  now,
  act,
}: Props & { invitations: TeamModuleTypes.Invitation[]; now: string; act: Act }): ReactNode {
  const { dialog, show, ask, close } = useDialog();
  function sent({ email, url }: SentInvitation): void {
    act(undefined, mail ? t('Invited {{email}}', { email }) : undefined);
    if (mail) close();
    else
      show(
        <SecretDialog
          title={t('Pass this link on')}
          text={t('This site sends no mail yet. The link works for {{email}} alone.', { email })}
          value={url}
          onClose={close}
        />,
      );
  }
  const open = (): void =>
    show(
      <FormDialog
        title={t('Invite someone')}
        submit={t('Invite')}
        onSubmit={({ email = '', role }) => api.team.invite({ email, role: role as TeamRole }).then(sent)}
        onClose={close}
      >
        {(errors) => (
          <>
            <Field label={t('Email')} name="email" error={errors['email']}>
              <Input type="email" autoComplete="off" />
            </Field>
            <Field label={t('Role')} name="role" error={errors['role']}>
              <RoleSelect own={own} defaultValue="member" />
            </Field>
          </>
        )}
      </FormDialog>,
    );
  const withdraw = ({ id, email }: TeamModuleTypes.Invitation): void =>
    ask({
      title: t('Withdraw the invitation of {{email}}?', { email }),
      confirm: t('Withdraw'),
      danger: true,
      run: () => api.team.invitation.delete(id).then(() => act()),
    });
  const add = (
    <Button variant="primary" onClick={open} data-testid="invite">
      <PlusIcon />
      {t('Invite')}
    </Button>
  );
  return (
    <>
      <Setting title={t('Invitations')} text={t('Each works for a week.')} action={add}>
        {invitations.map((one) => (
          <Item
            key={one.id}
            title={one.email}
            detail={
              one.expiresAt < now ? (
                t('Expired')
              ) : (
                <>
                  {t('Valid until')} <Time value={one.expiresAt} />
                </>
              )
            }
            testId="invitation"
          >
            <Badge>{roleName(one.role)}</Badge>
            <Button onClick={() => act(api.team.resendInvitation({ id: one.id }).then(sent))} data-testid="resend">
              {t('Resend')}
            </Button>
            <Button onClick={() => withdraw(one)} data-testid="withdraw">
              {t('Withdraw')}
            </Button>
          </Item>
        ))}
      </Setting>
      {dialog}
    </>
  );
}

export function Invitations(props: Props): ReactNode {
  const load = async (signal: AbortSignal): Promise<{ invitations: TeamModuleTypes.Invitation[]; now: string }> => ({
    invitations: (await api.team.invitation.list({ take: 500 }, { signal })).data,
    now: new Date().toISOString(),
  });
  return (
    <Loaded load={load} watch="team.invitation">
      {(loaded, act) => <Pending {...props} {...loaded} act={act} />}
    </Loaded>
  );
}
