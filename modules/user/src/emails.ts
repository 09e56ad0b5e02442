import { EmailRegistry } from '@/lib/registries/email-registry';

declare module '@/lib/registries/email-registry' {
  interface Emails {
    'user.verify': { url: string };
    'user.reset': { url: string };
    /** To the old address. */
    'user.confirm-change': { url: string; newEmail: string };
    /** For someone who signs up with an address that has an account. */
    'user.already-registered': { url: string };
    'user.password-changed': { url: string };
  }
}

// None holds the name that was signed up with: anybody can choose that, and any address to send it to.
export function addEmails(): void {
  EmailRegistry.add('user.verify', ({ url }, { name }, t) => ({
    subject: t('Confirm your email address'),
    paragraphs: [t('Confirm that this address is yours, and {{name}} is ready for you.', { name })],
    action: { label: t('Confirm the address'), url },
    note: t('The link works for an hour. If you did not ask for this, ignore it.'),
  }));
  EmailRegistry.add('user.reset', ({ url }, { name }, t) => ({
    subject: t('Reset your password'),
    paragraphs: [t('Someone asked to reset your password for {{name}}.', { name })],
    action: { label: t('Choose a new password'), url },
    note: t('The link works once, for an hour. If you did not ask for this, ignore it.'),
  }));
  EmailRegistry.add('user.confirm-change', ({ url, newEmail }, _, t) => ({
    subject: t('Approve your new email address'),
    paragraphs: [
      t('You asked to change your address to {{newEmail}}. Once you approve, a last link is sent there.', { newEmail }),
    ],
    action: { label: t('Approve the change'), url },
    note: t('If you did not ask for this, change your password.'),
  }));
  EmailRegistry.add('user.already-registered', ({ url }, { name }, t) => ({
    subject: t('You already have an account'),
    paragraphs: [
      t('Someone tried to sign up for {{name}} with this address. If that was you, sign in, or reset your password.', {
        name,
      }),
    ],
    action: { label: t('Reset your password'), url },
  }));
  EmailRegistry.add('user.password-changed', ({ url }, { name }, t) => ({
    subject: t('Your password was changed'),
    paragraphs: [t('Your password for {{name}} was just changed. If that was not you, reset it now.', { name })],
    action: { label: t('Reset your password'), url },
  }));
}
