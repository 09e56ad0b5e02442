'use client';
import { SearchXIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SearchBox } from '@/components/screens';
import { Button } from '@/components/ui/button';
import { useDialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Heading } from '@/components/ui/heading';
import { Loaded, type Act } from '@/components/ui/loaded';
import { Badge } from '@/components/ui/surfaces';
import { Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { api } from '@/lib/api';
import type { PageProps } from '@/lib/pages/page-context';
import type { FoundUser } from '../services/directory-service.js';
import { t } from './auth-request.js';

function Controls({ user: { id, name, operator, suspended }, act }: { user: FoundUser; act: Act }): ReactNode {
  const { dialog, ask } = useDialog();
  const control = (label: string, text: string, changes: Partial<FoundUser>, testId: string): ReactNode => {
    const run = (): Promise<void> => api.user.changeUser({ id, ...changes }).then(() => act());
    return (
      <Button
        variant="ghost"
        onClick={() =>
          ask({ title: `${label}: ${name}`, text, confirm: label, danger: changes.suspended === true, run })
        }
        data-testid={testId}
      >
        {label}
      </Button>
    );
  };
  return (
    <>
      {control(
        operator ? t('Remove as operator') : t('Make operator'),
        t('An operator can see every job and account, and suspend anyone.'),
        { operator: !operator },
        'toggle-operator',
      )}
      {control(
        suspended ? t('Restore') : t('Suspend'),
        t('While suspended they cannot sign in, and their tokens do not work. Nothing is deleted.'),
        { suspended: !suspended },
        'toggle-suspended',
      )}
      {dialog}
    </>
  );
}

export default function UsersPage({ page }: PageProps): ReactNode {
  const [search, setSearch] = useState('');
  return (
    <>
      <Heading title={page.title} text={t('The newest fifty. Search by name or email for others.')}>
        <SearchBox value={search} onChange={setSearch} />
      </Heading>
      <Loaded load={(signal) => api.user.findUsers({ search }, { signal })} of={search}>
        {(users, act) => (
          <Table
            label={page.title}
            rows={users}
            keyOf={({ id }) => id}
            testId="user"
            empty={<EmptyState icon={SearchXIcon} title={t('Nothing matches')} />}
            columns={[
              { head: t('Name'), cell: ({ name }) => <span className="font-medium">{name}</span> },
              { head: t('Email'), cell: ({ email }) => email },
              {
                head: t('Status'),
                cell: ({ suspended, operator }) =>
                  suspended ? (
                    <Badge className="text-danger">{t('Suspended')}</Badge>
                  ) : operator ? (
                    <Badge>{t('Operator')}</Badge>
                  ) : undefined,
              },
              { head: t('Joined'), cell: ({ createdAt }) => <Time value={createdAt} /> },
              { cell: (user) => user.id !== page.actor?.userId && <Controls user={user} act={act} /> },
            ]}
          />
        )}
      </Loaded>
    </>
  );
}
