'use client';
import { InboxIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { Heading } from '@/components/ui/heading';
import { Select } from '@/components/ui/inputs';
import { Alert } from '@/components/ui/surfaces';
import { api } from '@/lib/api';
import type { PageProps } from '@/lib/pages/page-context';
import type { AgentRow, Overview } from '../services/overview-service.js';
import { AgentState, PauseButton } from './agent-controls.js';
import { Charts } from './charts.js';
import { Live, type Act } from './live.js';
import { Count, Section, Table } from '@/components/ui/table';
import { TrafficOverview } from './traffic.js';
import { duration, t } from './words.js';

const RANGES = [
  [10, 'Last 10 minutes'],
  [60, 'Last hour'],
  [360, 'Last 6 hours'],
  [1440, 'Last 24 hours'],
] as const;

function Trouble({ supervisors }: Pick<Overview, 'supervisors'>): ReactNode {
  const alive = supervisors.filter((one) => one.alive);
  const looping = [
    ...new Set(alive.flatMap(({ children }) => children.flatMap(({ name, crashLoop }) => (crashLoop ? name : [])))),
  ];
  if (alive.length > 0 && looping.length === 0) return null;
  return (
    <Alert data-testid="trouble">
      {alive.length === 0
        ? t('No supervisor is running, so no job will start.')
        : t('In a crash loop: {{names}}.', { names: looping.join(', ') })}{' '}
      <a href="/operator/supervisors" className="underline">
        {t('See the supervisors')}
      </a>
    </Alert>
  );
}

const meanRun = ({ runSeconds, completed, failed }: AgentRow): string | undefined =>
  completed + failed > 0 ? duration((runSeconds * 1000) / (completed + failed)) : undefined;

function JobTypes({ rows, act }: { rows: AgentRow[]; act: Act }): ReactNode {
  const jobs = ({ name }: AgentRow, status = ''): string =>
    `/operator/jobs?type=${name}${status && `&status=${status}`}`;
  return (
    <Section title={t('Job types')}>
      <Table
        label={t('Job types')}
        rows={rows}
        keyOf={({ name }) => name}
        testId="job-type"
        empty={<EmptyState icon={InboxIcon} title={t('No job types')} text={t('No module has a job processor.')} />}
        columns={[
          {
            head: t('Type'),
            cell: (row) => (
              <a href={jobs(row)} className="font-medium hover:underline">
                {row.name}
              </a>
            ),
          },
          { head: t('State'), cell: (row) => <AgentState agent={row} /> },
          { head: t('Ready'), right: true, cell: (row) => <Count value={row.ready} href={jobs(row, 'pending')} /> },
          {
            head: t('Oldest'),
            right: true,
            cell: (row) => (row.ready > 0 ? duration(row.oldestSeconds * 1000) : undefined),
          },
          { head: t('Delayed'), right: true, cell: (row) => <Count value={row.delayed} href={jobs(row, 'pending')} /> },
          { head: t('Running'), right: true, cell: (row) => <Count value={row.running} href={jobs(row, 'running')} /> },
          {
            head: t('Dead'),
            right: true,
            cell: (row) => <Count value={row.dead} href={`/operator/dead-letters?type=${row.name}`} alarming />,
          },
          { head: t('Completed'), right: true, cell: (row) => <Count value={row.completed} /> },
          { head: t('Mean run'), right: true, cell: meanRun },
          { cell: (row) => <PauseButton agent={row} act={act} /> },
        ]}
      />
    </Section>
  );
}

function Agents({ rows, act }: { rows: AgentRow[]; act: Act }): ReactNode {
  if (rows.length === 0) return null;
  return (
    <Section title={t('Persistent agents')}>
      <Table
        label={t('Persistent agents')}
        rows={rows}
        keyOf={({ name }) => name}
        testId="agent"
        columns={[
          { head: t('Agent'), cell: ({ name }) => <span className="font-medium">{name}</span> },
          { head: t('State'), cell: (row) => <AgentState agent={row} /> },
          { head: t('Ticks'), right: true, cell: (row) => <Count value={row.completed + row.failed} /> },
          { head: t('Failed'), right: true, cell: (row) => <Count value={row.failed} alarming /> },
          { head: t('Mean run'), right: true, cell: meanRun },
          { cell: (row) => <PauseButton agent={row} act={act} /> },
        ]}
      />
    </Section>
  );
}

export default function OverviewPage({ page }: PageProps): ReactNode {
  const [minutes, setMinutes] = useState<number>(RANGES[0][0]);
  return (
    <>
      <Heading title={page.title} text={t('Requests and background work, across all teams.')}>
        <Select
          aria-label={t('Period')}
          value={minutes}
          onChange={({ target }) => setMinutes(Number(target.value))}
          data-testid="period"
        >
          {RANGES.map(([value, label]) => (
            <option key={value} value={value}>
              {t(label)}
            </option>
          ))}
        </Select>
      </Heading>
      <Live load={(signal) => api.console.getOverview({ minutes }, { signal })} of={String(minutes)}>
        {({ agents, supervisors, samples }, act) => (
          <>
            <Trouble supervisors={supervisors} />
            <Live
              load={(signal) => api.orchestrator.getTraffic({ minutes }, { signal })}
              of={String(minutes)}
              everyMs={10_000}
            >
              {(traffic) => <TrafficOverview {...traffic} />}
            </Live>
            <Section title={t('Jobs')}>
              <Charts samples={samples} ready={agents.reduce((sum, { ready }) => sum + ready, 0)} />
            </Section>
            <JobTypes rows={agents.filter(({ kind }) => kind !== 'agent')} act={act} />
            <Agents rows={agents.filter(({ kind }) => kind === 'agent')} act={act} />
          </>
        )}
      </Live>
    </>
  );
}
