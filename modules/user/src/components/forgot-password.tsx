import { useState, type ReactNode } from 'react';
import { Form } from '@/components/ui/form';
import { Heading } from '@/components/ui/heading';
import type { PageProps } from '@/lib/pages/page-context';
import { CheckYourMail, EmailField, OtherWay, Submit, type Ways } from './auth-parts.js';
import { authRequest, t } from './auth-request.js';

export function ForgotPassword({ page, ways }: PageProps & { ways: Ways }): ReactNode {
  const [asked, setAsked] = useState(false);
  if (asked)
    return (
      <CheckYourMail
        text={
          ways.mail
            ? t('If that address has an account, a link is on its way.')
            : t('This site sends no mail yet. Its operator can pass the link on to you.')
        }
      />
    );
  return (
    <>
      <Heading title={page.title} text={t('We will send you a link to choose a new one.')} />
      <Form onSubmit={(values) => authRequest('request-password-reset', values).then(() => setAsked(true))}>
        {({ busy, errors }) => (
          <>
            <EmailField errors={errors} autoFocus />
            <Submit busy={busy}>{t('Send the link')}</Submit>
          </>
        )}
      </Form>
      <OtherWay href="/sign-in">{t('Back to sign in')}</OtherWay>
    </>
  );
}
