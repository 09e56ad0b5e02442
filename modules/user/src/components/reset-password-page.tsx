'use client';
import type { ReactNode } from 'react';
import { Form } from '@/components/ui/form';
import { Heading } from '@/components/ui/heading';
import { toastAndGo } from '@/components/ui/toast';
import type { PageProps } from '@/lib/pages/page-context';
import { OtherWay, PasswordField, Submit } from './auth-parts.js';
import { authRequest, t } from './auth-request.js';

export default function ResetPasswordPage({ page }: PageProps): ReactNode {
  async function submit(values: Record<string, string>): Promise<void> {
    await authRequest('reset-password', { ...values, token: new URLSearchParams(page.search).get('token') ?? '' });
    toastAndGo(t('Your password is changed. Sign in with it.'), '/sign-in');
  }
  return (
    <>
      <Heading title={page.title} text={t('This signs you out everywhere.')} />
      <Form onSubmit={submit}>
        {({ busy, errors }) => (
          <>
            <PasswordField errors={errors} name="newPassword" label={t('New password')} isNew />
            <Submit busy={busy}>{t('Save the password')}</Submit>
          </>
        )}
      </Form>
      <OtherWay href="/forgot-password">{t('Ask for a new link')}</OtherWay>
    </>
  );
}
