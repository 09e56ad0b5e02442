'use client';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { FormDialog, useDialog } from '@/components/ui/dialog';
import { errorText } from '@/components/ui/form';
import { Field, Input, Select } from '@/components/ui/inputs';
import { Setting, SettingsPage } from '@/components/ui/settings';
import { toast, toastAndGo } from '@/components/ui/toast';
import { api, NexusError } from '@/lib/api';
import { outranksOrEquals } from '@/lib/api/actor';
import type { PageProps } from '@/lib/pages/page-context';
import { t } from './role-name.js';

export default function TeamPage({ page: { title, team, actor } }: PageProps): ReactNode {
  const { dialog, show, ask, close } = useDialog();
  if (!team) return null;
  const { id, name, role } = team;

  const rename = (): void =>
    show(
      <FormDialog
        title={t('Rename the team')}
        submit={t('Save')}
        onSubmit={(values) =>
          api.team.renameTeam({ id, name: values['name'] ?? '' }).then(() => toastAndGo(t('Renamed the team')))
        }
        onClose={close}
      >
        {(errors) => (
          <Field label={t('Team name')} name="name" error={errors['name']}>
            <Input defaultValue={name} />
          </Field>
        )}
      </FormDialog>,
    );

  async function transfer(): Promise<void> {
    const others = (await api.team.listMembers()).filter(({ userId }) => userId !== actor?.userId);
    if (others.length === 0) return void toast(t('Invite someone first.'));
    const submit = ({ userId = '' }: Record<string, string>): Promise<void> =>
      api.team.transferTeam({ userId }).then(() => toastAndGo(t('Transferred the team')));
    show(
      <FormDialog
        title={t('Transfer {{name}}', { name })}
        text={t('They become an owner, and you an admin.')}
        submit={t('Transfer')}
        danger
        onSubmit={submit}
        onClose={close}
      >
        {(errors) => (
          <Field label={t('New owner')} name="userId" error={errors['userId']}>
            <Select>
              {others.map((member) => (
                <option key={member.userId} value={member.userId}>
                  {member.name} ({member.email})
                </option>
              ))}
            </Select>
          </Field>
        )}
      </FormDialog>,
    );
  }

  const leave = (): void =>
    ask({
      title: t('Leave {{name}}?', { name }),
      text: t('To come back you will need a new invitation.'),
      confirm: t('Leave'),
      danger: true,
      run: () =>
        api.team
          .removeMember({ userId: actor?.userId ?? '' })
          .then(() => toastAndGo(t('You left {{name}}', { name }), '/t')),
    });

  async function destroy({ confirmation = '' }: Record<string, string>): Promise<void> {
    const message = t('That is not its name.');
    if (confirmation.trim() !== name)
      throw new NexusError({ code: 'invalid', message, fields: { confirmation: message } });
    await api.team.deleteTeam({ id });
    toastAndGo(t('Deleted {{name}}', { name }), '/t');
  }
  const loss = t('Every record, file and key of the team goes with it. This cannot be undone.');
  const askToDestroy = (): void =>
    show(
      <FormDialog
        title={t('Delete {{name}}?', { name })}
        text={loss}
        submit={t('Delete the team')}
        danger
        onSubmit={destroy}
        onClose={close}
      >
        {(errors) => (
          <Field label={t('Type its name to confirm')} name="confirmation" error={errors['confirmation']}>
            <Input autoComplete="off" />
          </Field>
        )}
      </FormDialog>,
    );

  const button = (label: string, run: () => void, testId: string, className?: string): ReactNode => (
    <Button onClick={run} className={className} data-testid={testId}>
      {label}
    </Button>
  );
  const startTransfer = (): void => void transfer().catch((error: unknown) => toast.error(errorText(error)));
  return (
    <SettingsPage title={title}>
      <Setting
        title={t('Name')}
        text={name}
        action={outranksOrEquals(role, 'admin') && button(t('Rename'), rename, 'rename-team')}
      />
      {role === 'owner' && (
        <Setting
          title={t('Transfer the team')}
          text={t('Hand it over to another member.')}
          action={button(t('Transfer'), startTransfer, 'transfer-team')}
        />
      )}
      <Setting
        title={t('Leave the team')}
        text={t('What you made stays with it.')}
        action={button(t('Leave'), leave, 'leave-team')}
      />
      {role === 'owner' && (
        <Setting
          title={t('Delete the team')}
          text={loss}
          action={button(t('Delete'), askToDestroy, 'delete-team', 'text-danger')}
        />
      )}
      {dialog}
    </SettingsPage>
  );
}
