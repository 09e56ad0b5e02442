'use client';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { FormDialog, useDialog } from '@/components/ui/dialog';
import { Field, Input } from '@/components/ui/inputs';
import { Loaded, type Act } from '@/components/ui/loaded';
import { Item, Setting, SettingsPage } from '@/components/ui/settings';
import { Badge } from '@/components/ui/surfaces';
import { Time } from '@/components/ui/time';
import { api } from '@/lib/api';
import type { PageProps } from '@/lib/pages/page-context';
import type { OwnSession } from '../services/access-service.js';
import { PasswordField } from './auth-parts.js';
import { authRequest, t } from './auth-request.js';
import { addPasskey } from './passkeys.js';
import { Tokens } from './tokens.js';
import { TwoFactor } from './two-factor.js';

interface Passkey {
  id: string;
  name: string | null;
  createdAt: string;
}

function Password({ has, act }: { has: boolean; act: Act }): ReactNode {
  const { dialog, show, close } = useDialog();
  async function change(values: Record<string, string>): Promise<void> {
    await authRequest('change-password', { ...values, revokeOtherSessions: true });
    close();
    act(undefined, t('Changed your password'));
  }
  const open = (): void =>
    show(
      <FormDialog
        title={t('Change your password')}
        text={t('This signs you out everywhere else.')}
        submit={t('Change')}
        onSubmit={change}
        onClose={close}
      >
        {(errors) => (
          <>
            <PasswordField errors={errors} name="currentPassword" label={t('Current password')} />
            <PasswordField errors={errors} name="newPassword" label={t('New password')} isNew />
          </>
        )}
      </FormDialog>,
    );
  const action = has ? (
    <Button onClick={open} data-testid="change-password">
      {t('Change')}
    </Button>
  ) : (
    <Button asChild>
      <a href="/forgot-password">{t('Set one')}</a>
    </Button>
  );
  return (
    <>
      <Setting
        title={t('Password')}
        text={has ? t('Use one that you use nowhere else.') : t('You sign in without one.')}
        action={action}
      />
      {dialog}
    </>
  );
}

function Passkeys({ passkeys, act }: { passkeys: Passkey[]; act: Act }): ReactNode {
  const { dialog, show, ask, close } = useDialog();
  async function add({ name = '' }: Record<string, string>): Promise<void> {
    await addPasskey(name.trim() || t('Passkey'));
    close();
    act(undefined, t('Added the passkey'));
  }
  const open = (): void =>
    show(
      <FormDialog title={t('Add a passkey')} submit={t('Add')} onSubmit={add} onClose={close}>
        {() => (
          <Field label={t('Name')} name="name" hint={t('Such as the device that holds it.')}>
            <Input autoComplete="off" maxLength={100} />
          </Field>
        )}
      </FormDialog>,
    );
  const remove = ({ id, name }: Passkey): void =>
    ask({
      title: t('Remove {{name}}?', { name: name ?? t('Passkey') }),
      confirm: t('Remove'),
      danger: true,
      run: () => authRequest('passkey/delete-passkey', { id }).then(() => act()),
    });
  return (
    <>
      <Setting
        title={t('Passkeys')}
        text={t('Sign in with your fingerprint, face or device PIN. Each works on the site where it was added.')}
        action={
          <Button onClick={open} data-testid="add-passkey">
            {t('Add')}
          </Button>
        }
      >
        {passkeys.map((passkey) => (
          <Item
            key={passkey.id}
            title={passkey.name ?? t('Passkey')}
            detail={<Time value={passkey.createdAt} />}
            testId="passkey"
          >
            <Button onClick={() => remove(passkey)}>{t('Remove')}</Button>
          </Item>
        ))}
      </Setting>
      {dialog}
    </>
  );
}

function Sessions({ sessions, act }: { sessions: OwnSession[]; act: Act }): ReactNode {
  const nameOf = ({ browser, system }: OwnSession): string =>
    browser && system ? t('{{browser}} on {{system}}', { browser, system }) : (browser ?? t('Unknown device'));
  const all = sessions.length > 1 && (
    <Button onClick={() => act(authRequest('revoke-other-sessions'), t('Signed out everywhere else'))}>
      {t('Sign out the others')}
    </Button>
  );
  return (
    <Setting title={t('Sessions')} text={t('Where you are signed in.')} action={all}>
      {sessions.map((session) => (
        <Item
          key={session.id}
          title={nameOf(session)}
          detail={
            <>
              <Time value={session.createdAt} />
              {session.address && ` · ${session.address}`}
            </>
          }
          testId="session"
        >
          {session.current ? (
            <Badge>{t('This one')}</Badge>
          ) : (
            <Button
              onClick={() => act(api.user.endSession({ id: session.id }), t('Signed it out'))}
              data-testid="end-session"
            >
              {t('Sign out')}
            </Button>
          )}
        </Item>
      ))}
    </Setting>
  );
}

export default function SecurityPage({ page }: PageProps): ReactNode {
  return (
    <SettingsPage title={page.title}>
      <Loaded
        load={() =>
          Promise.all([
            api.user.getAccount(),
            authRequest<Passkey[]>('passkey/list-user-passkeys', null),
            api.user.listSessions(),
          ])
        }
      >
        {([{ hasPassword, twoFactorEnabled }, passkeys, sessions], act) => (
          <>
            <Password has={hasPassword} act={act} />
            {hasPassword && <TwoFactor enabled={twoFactorEnabled} act={act} />}
            <Passkeys passkeys={passkeys} act={act} />
            <Sessions sessions={sessions} act={act} />
          </>
        )}
      </Loaded>
      <Tokens />
    </SettingsPage>
  );
}
