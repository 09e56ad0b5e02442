import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { Heading } from '@/components/ui/heading';
import { Field, Input } from '@/components/ui/inputs';
import { Alert } from '@/components/ui/surfaces';
import { nextPath, type PageProps } from '@/lib/pages/page-context';
import { EmailField, OtherWay, PasswordField, Submit, type Ways } from './auth-parts.js';
import { authRequest, t } from './auth-request.js';
import { OtherWays } from './other-ways.js';

function SecondFactor({ onDone }: { onDone(): void }): ReactNode {
  const [backup, setBackup] = useState(false);
  const submit = ({ code = '' }: Record<string, string>): Promise<void> =>
    authRequest(`two-factor/verify-${backup ? 'backup-code' : 'totp'}`, { code: code.replace(/\s/g, '') }).then(onDone);
  return (
    <>
      <Heading
        title={t('One more step')}
        text={backup ? t('Each backup code works once.') : t('Enter the code from your authenticator app.')}
      />
      <Form key={String(backup)} onSubmit={submit} data-testid="second-factor">
        {({ busy, errors }) => (
          <>
            <Field label={backup ? t('Backup code') : t('Code')} name="code" error={errors['code']}>
              <Input
                autoComplete="one-time-code"
                inputMode={backup ? 'text' : 'numeric'}
                autoCapitalize="off"
                autoFocus
              />
            </Field>
            <Submit busy={busy}>{t('Sign in')}</Submit>
            <Button variant="ghost" onClick={() => setBackup(!backup)} data-testid="switch-factor">
              {backup ? t('Use the app') : t('Use a backup code')}
            </Button>
          </>
        )}
      </Form>
    </>
  );
}

/** Why the provider's way in failed. The address may say anything, so its own words are never shown. */
function providerFailure(code: string): string {
  if (/not.linked/i.test(code))
    return t('This address has an account that is not confirmed as yours. Sign in with its password.');
  if (/invitation/i.test(code)) return t('Signing up needs an invitation.');
  return /suspended/i.test(code) ? t('This account is suspended.') : t('That sign-in did not work. Try again.');
}

export function SignIn({ page: { title, search }, ways }: PageProps & { ways: Ways }): ReactNode {
  const [needsMore, setNeedsMore] = useState(false);
  const failure = new URLSearchParams(search).get('error');
  const enter = (): void => location.assign(nextPath(search));
  async function submit(values: Record<string, string>): Promise<void> {
    const answer = await authRequest<{ twoFactorRedirect?: boolean }>('sign-in/email', {
      ...values,
      callbackURL: nextPath(search),
    });
    if (answer.twoFactorRedirect) setNeedsMore(true);
    else enter();
  }
  if (needsMore) return <SecondFactor onDone={enter} />;
  return (
    <>
      <Heading title={title} />
      {failure && (
        <Alert className="mb-4" data-testid="provider-failure">
          {providerFailure(failure)}
        </Alert>
      )}
      <Form onSubmit={submit} data-testid="sign-in">
        {({ busy, errors }) => (
          <>
            <EmailField errors={errors} autoFocus />
            <PasswordField errors={errors} />
            <Submit busy={busy}>{t('Sign in')}</Submit>
            <a href="/forgot-password" className="link self-center text-muted" data-testid="forgot-password">
              {t('Forgot your password?')}
            </a>
          </>
        )}
      </Form>
      <OtherWays search={search} provider={ways.provider} passkey />
      <OtherWay text={t('New here?')} href={`/sign-up${search}`}>
        {t('Create an account')}
      </OtherWay>
    </>
  );
}
