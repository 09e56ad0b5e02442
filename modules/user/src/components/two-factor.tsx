import type { ReactNode } from 'react';
import { encode } from 'uqr';
import { Button } from '@/components/ui/button';
import { FormDialog, useDialog } from '@/components/ui/dialog';
import { Field, Input } from '@/components/ui/inputs';
import type { Act } from '@/components/ui/loaded';
import { CopyBox, SecretDialog } from '@/components/ui/secret';
import { Setting } from '@/components/ui/settings';
import { PasswordField } from './auth-parts.js';
import { authRequest, t } from './auth-request.js';

interface Codes {
  backupCodes: string[];
}

function QrCode({ text }: { text: string }): ReactNode {
  const { data, size } = encode(text, { border: 3 });
  const path = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <svg
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label={t('QR code')}
      shapeRendering="crispEdges"
      className="size-48 self-center rounded-md bg-white"
    >
      <path d={path} fill="#000" />
    </svg>
  );
}

export function TwoFactor({ enabled, act }: { enabled: boolean; act: Act }): ReactNode {
  const { dialog, show, close } = useDialog();

  function withPassword<Answer>(title: string, route: string, next: (answer: Answer) => void): void {
    show(
      <FormDialog
        key="password"
        title={title}
        submit={t('Continue')}
        onSubmit={(values) => authRequest<Answer>(`two-factor/${route}`, values).then(next)}
        onClose={close}
      >
        {(errors) => <PasswordField errors={errors} />}
      </FormDialog>,
    );
  }

  function showCodes({ backupCodes }: Codes): void {
    act();
    show(
      <SecretDialog
        title={t('Your backup codes')}
        text={t('Keep them safe. Each signs you in once, if you lose your app.')}
        value={backupCodes.join('\n')}
        onClose={close}
      />,
    );
  }

  function scan(made: Codes & { totpURI: string }): void {
    const verify = ({ code = '' }: Record<string, string>): Promise<void> =>
      authRequest('two-factor/verify-totp', { code: code.replace(/\s/g, '') }).then(() => showCodes(made));
    show(
      <FormDialog
        key="scan"
        title={t('Set up your app')}
        text={t('Scan this with an authenticator app, or type in the key.')}
        submit={t('Turn on')}
        onSubmit={verify}
        onClose={close}
      >
        {(errors) => (
          <>
            <QrCode text={made.totpURI} />
            <CopyBox value={new URL(made.totpURI).searchParams.get('secret') ?? ''} />
            <Field label={t('Code from the app')} name="code" error={errors['code']}>
              <Input autoComplete="one-time-code" inputMode="numeric" />
            </Field>
          </>
        )}
      </FormDialog>,
    );
  }

  const turnedOff = (): void => {
    close();
    act(undefined, t('Two-step sign-in is off'));
  };
  const action = enabled ? (
    <>
      <Button onClick={() => withPassword(t('Replace your backup codes'), 'generate-backup-codes', showCodes)}>
        {t('New backup codes')}
      </Button>
      <Button
        onClick={() => withPassword(t('Turn off two-step sign-in'), 'disable', turnedOff)}
        data-testid="disable-two-factor"
      >
        {t('Turn off')}
      </Button>
    </>
  ) : (
    <Button onClick={() => withPassword(t('Turn on two-step sign-in'), 'enable', scan)} data-testid="enable-two-factor">
      {t('Turn on')}
    </Button>
  );
  return (
    <>
      <Setting
        title={t('Two-step sign-in')}
        text={
          enabled
            ? t('On. Your password is followed by a code from your app.')
            : t('Ask for a code from an authenticator app, after your password.')
        }
        action={action}
      />
      {dialog}
    </>
  );
}
