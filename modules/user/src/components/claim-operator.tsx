'use client';

import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { Heading } from '@/components/ui/heading';
import { toastAndGo } from '@/components/ui/toast';
import { api } from '@/lib/api';
import { translator } from '@/lib/i18n';
import type { PageProps } from '@/lib/pages/page-context';

const t = translator('user');

/** A button, so that merely opening the link, as a preview does, uses nothing up. */
export default function ClaimOperator({ page }: PageProps): ReactNode {
  const claim = async (): Promise<void> => {
    await api.user.claimOperator({ token: new URLSearchParams(page.search).get('token') || '-' });
    toastAndGo(t('You are now the operator'), '/t');
  };
  return (
    <>
      <Heading
        title={page.title}
        text={t('The operator runs this installation. The role will go to {{name}}, and this link will stop working.', {
          name: page.actor?.name ?? '',
        })}
      />
      <Form onSubmit={claim}>
        {({ busy }) => (
          <Button type="submit" variant="primary" size="large" disabled={busy} data-testid="submit">
            {t('Become the operator')}
          </Button>
        )}
      </Form>
    </>
  );
}
