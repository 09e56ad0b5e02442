import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { Heading } from '@/components/ui/heading';
import { Field, Input } from '@/components/ui/inputs';
import { translator } from '@/lib/i18n';
import { nextPath, type PageProps } from '@/lib/pages/page-context';
import { authRequest } from './auth-request.js';

const t = translator('user');

export function AccountForm({ page, mode }: PageProps & { mode: 'sign-in' | 'sign-up' }): ReactNode {
  const isNew = mode === 'sign-up';
  const submit = async (values: Record<string, string>): Promise<void> => {
    await authRequest(`${mode}/email`, values);
    location.assign(nextPath(page.search));
  };
  return (
    <>
      <Heading title={page.title} />
      <Form onSubmit={submit} data-testid={mode}>
        {({ busy, errors }) => (
          <>
            {isNew && (
              <Field label={t('Name')} name="name" error={errors['name']}>
                <Input autoComplete="name" autoFocus />
              </Field>
            )}
            <Field label={t('Email')} name="email" error={errors['email']}>
              <Input type="email" autoComplete="email" autoFocus={!isNew} />
            </Field>
            <Field
              label={t('Password')}
              name="password"
              error={errors['password']}
              hint={isNew ? t('At least 8 characters.') : undefined}
            >
              <Input type="password" autoComplete={isNew ? 'new-password' : 'current-password'} />
            </Field>
            <Button type="submit" variant="primary" size="large" disabled={busy} data-testid="submit">
              {isNew ? t('Create account') : t('Sign in')}
            </Button>
          </>
        )}
      </Form>
      <p className="mt-5 text-center text-muted">
        {isNew ? t('Have an account?') : t('New here?')}{' '}
        <a
          href={`${isNew ? '/sign-in' : '/sign-up'}${page.search}`}
          className="link text-ink"
          data-testid="other-way-in"
        >
          {isNew ? t('Sign in') : t('Create an account')}
        </a>
      </p>
    </>
  );
}
