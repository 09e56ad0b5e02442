import { MailIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Field, Input } from '@/components/ui/inputs';
import { t } from './auth-request.js';

/** What this installation offers. */
export interface Ways {
  mail: boolean;
  inviteOnly: boolean;
  /** The name of the single sign-on provider. */
  provider: string | null;
}

type Errors = { errors: Record<string, string> };

export function EmailField({ errors, autoFocus }: Errors & { autoFocus?: boolean }): ReactNode {
  return (
    <Field label={t('Email')} name="email" error={errors['email']}>
      <Input type="email" autoComplete="email" autoFocus={autoFocus} />
    </Field>
  );
}

export function PasswordField({
  errors,
  name = 'password',
  label = t('Password'),
  isNew,
}: Errors & { name?: string; label?: string; isNew?: boolean }): ReactNode {
  return (
    <Field label={label} name={name} error={errors[name]} hint={isNew ? t('At least 8 characters.') : undefined}>
      <Input type="password" autoComplete={isNew ? 'new-password' : 'current-password'} />
    </Field>
  );
}

export function Submit({ busy, children }: { busy: boolean; children: string }): ReactNode {
  return (
    <Button type="submit" variant="primary" size="large" disabled={busy} data-testid="submit">
      {children}
    </Button>
  );
}

export function OtherWay({ text, href, children }: { text?: string; href: string; children: string }): ReactNode {
  return (
    <p className="mt-5 text-center text-muted">
      {text}{' '}
      <a href={href} className="link text-ink" data-testid="other-way-in">
        {children}
      </a>
    </p>
  );
}

export function CheckYourMail({ text }: { text: string }): ReactNode {
  return <EmptyState icon={MailIcon} heading="h1" title={t('Check your email')} text={text} />;
}
