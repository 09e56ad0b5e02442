'use client';
import { MailIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SearchBox } from '@/components/screens';
import { Button } from '@/components/ui/button';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Heading } from '@/components/ui/heading';
import { Loaded } from '@/components/ui/loaded';
import { CopyBox } from '@/components/ui/secret';
import { Badge } from '@/components/ui/surfaces';
import { Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { api } from '@/lib/api';
import { translator } from '@/lib/i18n';
import type { PageProps } from '@/lib/pages/page-context';

const t = translator('email');

const STATUS = { held: 'Not sent', queued: 'Sending', sent: 'Sent', failed: 'Failed' };

export default function OutboxPage({ page }: PageProps): ReactNode {
  const [to, setTo] = useState('');
  const { dialog, show, close } = useDialog();
  const read = (subject: string, address: string, text: string): void =>
    show(
      <Dialog title={subject} text={t('To {{address}}', { address })} onClose={close}>
        <CopyBox value={text} />
      </Dialog>,
    );
  return (
    <>
      <Heading title={page.title} text={t('The newest mail, kept for 30 days.')}>
        <SearchBox value={to} onChange={setTo} />
      </Heading>
      <Loaded load={(signal) => api.email.getOutbox({ to }, { signal })} of={to} everyMs={3000}>
        {({ sending, messages }) => (
          <>
            {!sending && (
              <p className="rounded-md border bg-panel px-3 py-2">
                {t('SMTP_URL is not set, so mail stays here. Pass it on yourself.')}
              </p>
            )}
            <Table
              label={page.title}
              rows={messages}
              keyOf={({ id }) => id}
              testId="message"
              empty={<EmptyState icon={MailIcon} title={t('No mail')} />}
              columns={[
                { head: t('To'), cell: (message) => <span className="font-medium">{message.to}</span> },
                { head: t('Subject'), cell: ({ subject }) => subject },
                { head: t('Status'), cell: ({ status }) => <Badge>{t(STATUS[status])}</Badge> },
                { head: t('Written'), cell: ({ createdAt }) => <Time value={createdAt} /> },
                sending && { head: t('Error'), cell: ({ error }) => error && <span title={error}>{error}</span> },
                {
                  cell: ({ subject, to: address, text }) =>
                    text && (
                      <Button variant="ghost" onClick={() => read(subject, address, text)} data-testid="read">
                        {t('Read')}
                      </Button>
                    ),
                },
              ]}
            />
          </>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
