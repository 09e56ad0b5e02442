import { FingerprintIcon, LogInIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { nextPath } from '@/lib/pages/page-context';
import { authRequest, t } from './auth-request.js';
import { signInWithPasskey } from './passkeys.js';

export function OtherWays({
  search,
  provider,
  passkey,
}: {
  search: string;
  provider: string | null;
  passkey?: boolean;
}): ReactNode {
  const byPasskey = (): Promise<void> => signInWithPasskey().then(() => location.assign(nextPath(search)));
  async function byProvider(): Promise<void> {
    const { url } = await authRequest<{ url: string }>('sign-in/social', {
      provider: 'oidc',
      callbackURL: nextPath(search),
      errorCallbackURL: '/sign-in',
    });
    location.assign(url);
  }
  const way = (run: () => Promise<void>, testId: string, ...label: ReactNode[]): ReactNode => (
    <Form onSubmit={run}>
      {({ busy }) => (
        <Button type="submit" size="large" disabled={busy} data-testid={testId}>
          {label[0]}
          {label[1]}
        </Button>
      )}
    </Form>
  );
  if (!provider && !passkey) return null;
  return (
    <div className="mt-4 flex flex-col gap-2 border-t pt-4">
      {passkey && way(byPasskey, 'use-passkey', <FingerprintIcon />, t('Use a passkey'))}
      {provider && way(byProvider, 'use-provider', <LogInIcon />, t('Continue with {{provider}}', { provider }))}
    </div>
  );
}
