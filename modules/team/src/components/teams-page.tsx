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
import { Count, Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { api } from '@/lib/api';
import type { PageProps } from '@/lib/pages/page-context';
import type { FoundTeam } from '../services/upkeep-service.js';
import { t } from './role-name.js';

export default function TeamsPage({ page }: PageProps): ReactNode {
  const [search, setSearch] = useState('');
  const { dialog, ask } = useDialog();
  function toggle({ id, name, suspended }: FoundTeam, act: Act): ReactNode {
    const label = suspended ? t('Restore') : t('Suspend');
    const run = (): Promise<void> => api.team.suspendTeam({ id, suspended: !suspended }).then(() => act());
    const text = t('While suspended it is closed to its members, keys and jobs. Nothing is deleted.');
    return (
      <Button
        variant="ghost"
        onClick={() => ask({ title: `${label}: ${name}`, text, confirm: label, danger: !suspended, run })}
        data-testid="toggle-suspended"
      >
        {label}
      </Button>
    );
  }
  return (
    <>
      <Heading title={page.title} text={t('The newest fifty. Search by name for others.')}>
        <SearchBox value={search} onChange={setSearch} />
      </Heading>
      <Loaded load={(signal) => api.team.findTeams({ search }, { signal })} of={search}>
        {(teams, act) => (
          <Table
            label={page.title}
            rows={teams}
            keyOf={({ id }) => id}
            testId="team"
            empty={<EmptyState icon={SearchXIcon} title={t('Nothing matches')} />}
            columns={[
              { head: t('Name'), cell: ({ name }) => <span className="font-medium">{name}</span> },
              { head: t('Owners'), cell: ({ owners }) => owners.join(', ') },
              { head: t('Members'), right: true, cell: ({ members }) => <Count value={members} /> },
              {
                head: t('Status'),
                cell: ({ suspended }) =>
                  suspended ? <Badge className="text-danger">{t('Suspended')}</Badge> : undefined,
              },
              { head: t('Created'), cell: ({ createdAt }) => <Time value={createdAt} /> },
              { cell: (team) => toggle(team, act) },
            ]}
          />
        )}
      </Loaded>
      {dialog}
    </>
  );
}
