'use client';
import { DownloadIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { FormDialog, useDialog } from '@/components/ui/dialog';
import { Field, Input } from '@/components/ui/inputs';
import { Loaded, type Act } from '@/components/ui/loaded';
import { Setting, SettingsPage } from '@/components/ui/settings';
import { toastAndGo } from '@/components/ui/toast';
import { api, NexusError } from '@/lib/api';
import type { PageProps } from '@/lib/pages/page-context';
import { SignOutRegistry } from '@/lib/registries/sign-out-registry';
import type { OwnAccount } from '../services/profile-service.js';
import { authRequest, t } from './auth-request.js';
import { ProfileForm } from './profile-form.js';

function Email({ account: { email, emailVerified }, act }: { account: OwnAccount; act: Act }): ReactNode {
  const { dialog, show, close } = useDialog();
  async function change(values: Record<string, string>): Promise<void> {
    if (values['newEmail']?.trim().toLowerCase() === email)
      throw new NexusError({ code: 'invalid', message: t('That is your address already.') });
    await authRequest('change-email', { ...values, callbackURL: '/account' });
    const now = await api.user.getAccount();
    close();
    act(
      undefined,
      now.email === email
        ? t('If that address is free, a link to confirm it is on its way.')
        : t('Changed your address'),
    );
  }
  const open = (): void =>
    show(
      <FormDialog
        title={t('Change your email')}
        text={emailVerified ? t('You approve it from this address, and then confirm the new one.') : undefined}
        submit={t('Change')}
        onSubmit={change}
        onClose={close}
      >
        {(errors) => (
          <Field label={t('New email')} name="newEmail" error={errors['newEmail']}>
            <Input type="email" autoComplete="email" />
          </Field>
        )}
      </FormDialog>,
    );
  return (
    <>
      <Setting
        title={t('Email')}
        text={emailVerified ? email : t('{{email}} (not confirmed)', { email })}
        testId="email"
        action={
          <Button onClick={open} data-testid="change-email">
            {t('Change')}
          </Button>
        }
      />
      {dialog}
    </>
  );
}

function Deletion({ account: { hasPassword } }: { account: OwnAccount }): ReactNode {
  const { dialog, show, close } = useDialog();
  const text = t('Your own data goes, and so does every team that you alone are in. This cannot be undone.');
  async function remove(body: Record<string, string>): Promise<void> {
    await api.connection.send({ method: 'POST', path: '/user/account/delete', body });
    await SignOutRegistry.clearBrowser();
    toastAndGo(t('Your account is deleted'), '/');
  }
  const open = (): void =>
    show(
      <FormDialog
        title={t('Delete your account?')}
        text={text}
        submit={t('Delete my account')}
        danger
        onSubmit={remove}
        onClose={close}
      >
        {(errors) => (
          <Field
            label={hasPassword ? t('Password') : t('Your email')}
            name="confirmation"
            error={errors['confirmation']}
          >
            <Input type={hasPassword ? 'password' : 'email'} autoComplete={hasPassword ? 'current-password' : 'off'} />
          </Field>
        )}
      </FormDialog>,
    );
  return (
    <>
      <Setting
        title={t('Delete your account')}
        text={text}
        action={
          <Button onClick={open} className="text-danger" data-testid="delete-account">
            {t('Delete')}
          </Button>
        }
      />
      {dialog}
    </>
  );
}

export default function AccountPage({ page }: PageProps): ReactNode {
  const download = (
    <Button asChild>
      <a href="/api/user/account/export?files=true" data-testid="export-account">
        <DownloadIcon />
        {t('Download')}
      </a>
    </Button>
  );
  return (
    <SettingsPage title={page.title}>
      <Loaded load={(signal) => api.user.getAccount({}, { signal })}>
        {(account, act) => (
          <>
            <Setting title={t('Profile')} text={t('Your teammates see your name and picture.')}>
              <ProfileForm profile={account} />
            </Setting>
            <Email account={account} act={act} />
            <Setting title={t('Your data')} text={t('All that is your own, as one JSON file.')} action={download} />
            <Deletion account={account} />
          </>
        )}
      </Loaded>
    </SettingsPage>
  );
}
