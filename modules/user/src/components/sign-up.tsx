import { useState, type ReactNode } from 'react';
import { Form } from '@/components/ui/form';
import { Heading } from '@/components/ui/heading';
import { Field, Input } from '@/components/ui/inputs';
import { nextPath, type PageProps } from '@/lib/pages/page-context';
import { CheckYourMail, EmailField, OtherWay, PasswordField, Submit, type Ways } from './auth-parts.js';
import { authRequest, t } from './auth-request.js';
import { OtherWays } from './other-ways.js';

export function SignUp({ page: { title, search }, ways }: PageProps & { ways: Ways }): ReactNode {
  const [sentTo, setSentTo] = useState<string>();
  async function submit(values: Record<string, string>): Promise<void> {
    const { token } = await authRequest<{ token: string | null }>('sign-up/email', {
      ...values,
      callbackURL: nextPath(search),
    });
    if (token) location.assign(nextPath(search));
    else setSentTo(values['email']);
  }
  if (sentTo) {
    const text = ways.inviteOnly
      ? t('If {{email}} was invited, a link is on its way there.', { email: sentTo })
      : t('Follow the link that we have sent to {{email}}.', { email: sentTo });
    return <CheckYourMail text={text} />;
  }
  return (
    <>
      <Heading
        title={title}
        text={ways.inviteOnly ? t('This needs an invitation. Use the address that it came to.') : undefined}
      />
      <Form onSubmit={submit} data-testid="sign-up">
        {({ busy, errors }) => (
          <>
            <Field label={t('Name')} name="name" error={errors['name']}>
              <Input autoComplete="name" autoFocus />
            </Field>
            <EmailField errors={errors} />
            <PasswordField errors={errors} isNew />
            <Submit busy={busy}>{t('Create account')}</Submit>
          </>
        )}
      </Form>
      <OtherWays search={search} provider={ways.provider} />
      <OtherWay text={t('Have an account?')} href={`/sign-in${search}`}>
        {t('Sign in')}
      </OtherWay>
    </>
  );
}
