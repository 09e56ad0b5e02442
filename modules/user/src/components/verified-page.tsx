'use client';
import { MailCheckIcon, MailXIcon } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { toastAndGo } from '@/components/ui/toast';
import { nextPath, type PageProps } from '@/lib/pages/page-context';
import { t } from './auth-request.js';

/** Where a link from a mail lands. */
export default function VerifiedPage({ page: { search } }: PageProps): ReactNode {
  const failed = new URLSearchParams(search).has('error');
  const next = nextPath(search);
  useEffect(() => {
    if (!failed) toastAndGo(t('Confirmed'), next);
  }, [failed, next]);
  return (
    <EmptyState
      icon={failed ? MailXIcon : MailCheckIcon}
      heading="h1"
      title={failed ? t('This link no longer works') : t('Confirmed')}
      text={failed ? t('Sign in, and we will send you a new one.') : undefined}
    >
      <Button variant="primary" asChild>
        <a href={failed ? `/sign-in?next=${encodeURIComponent(next)}` : next}>
          {failed ? t('Sign in') : t('Continue')}
        </a>
      </Button>
    </EmptyState>
  );
}
