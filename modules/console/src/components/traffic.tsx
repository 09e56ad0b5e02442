import { GaugeIcon, UsersRoundIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Traffic } from '@modules/orchestrator';
import { EmptyState } from '@/components/ui/empty-state';
import { Count, Section, Table } from '@/components/ui/table';
import { formatNumber } from '@/lib/i18n/format';
import { Chart } from './chart.js';
import { duration, t } from './words.js';

function TrafficCharts({ samples }: Pick<Traffic, 'samples'>): ReactNode {
  const sum = (key: 'requests' | 'failed' | 'ms' | 'waitMs'): number =>
    samples.reduce((total, one) => total + one[key], 0);
  const [requests, failed] = [sum('requests'), sum('failed')];
  const step = duration(Date.parse(samples[1]?.at ?? '') - Date.parse(samples[0]?.at ?? ''));
  const mean = (title: string, caption: string, key: 'ms' | 'waitMs', testId: string): ReactNode => (
    <Chart
      title={title}
      figure={requests > 0 ? duration(sum(key) / requests) : '—'}
      caption={caption}
      points={samples.map((one) => ({ at: one.at, value: one.requests > 0 ? one[key] / one.requests : null }))}
      format={duration}
      testId={testId}
    />
  );
  return (
    <div className="grid gap-3 sm:grid-cols-2 xl:grid-cols-4">
      <Chart
        title={t('Requests')}
        figure={formatNumber(requests)}
        caption={t('{{count}} failed', { count: failed })}
        points={samples.map((one) => ({ at: one.at, value: one.requests, bad: one.failed }))}
        format={formatNumber}
        explain={({ bad = 0 }) => t('in {{step}}, {{count}} failed', { step, count: bad })}
        testId="requests"
      />
      {mean(t('Response time'), t('mean'), 'ms', 'latency')}
      {mean(t('Wait for the database'), t('mean for a request'), 'waitMs', 'pool-wait')}
      <Chart
        title={t('Event-loop lag')}
        figure={duration(Math.max(...samples.map(({ lagMs }) => lagMs ?? 0)))}
        caption={t('at the worst')}
        points={samples.map(({ at, lagMs: value }) => ({ at, value }))}
        format={duration}
        testId="lag"
      />
    </div>
  );
}

export function TrafficOverview({ samples, routes, teams }: Traffic): ReactNode {
  return (
    <>
      <TrafficCharts samples={samples} />
      <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-2">
        <Section title={t('Slowest routes')}>
          <Table
            label={t('Slowest routes')}
            rows={routes}
            keyOf={({ name }) => name}
            testId="route"
            empty={<EmptyState icon={GaugeIcon} title={t('No requests')} text={t('There were none in this period.')} />}
            columns={[
              {
                head: t('Route'),
                cell: ({ name }) => (
                  <span title={name} className="block max-w-56 truncate font-medium">
                    {name}
                  </span>
                ),
              },
              { head: t('Requests'), right: true, cell: (row) => <Count value={row.requests} /> },
              { head: t('Failed'), right: true, cell: (row) => <Count value={row.failed} alarming /> },
              { head: t('Mean'), right: true, cell: (row) => duration(row.ms / row.requests) },
              { head: t('Slowest'), right: true, cell: (row) => duration(row.maxMs) },
            ]}
          />
        </Section>
        <Section title={t('Heaviest teams')}>
          <Table
            label={t('Heaviest teams')}
            rows={teams}
            keyOf={({ name }) => name}
            testId="heavy-team"
            empty={
              <EmptyState icon={UsersRoundIcon} title={t('No teams')} text={t('None was at work in this period.')} />
            }
            columns={[
              {
                head: t('Team'),
                cell: ({ title }) => (
                  <span className="block max-w-48 truncate font-medium">{title ?? t('Deleted')}</span>
                ),
              },
              { head: t('Requests'), right: true, cell: (row) => <Count value={row.requests} /> },
              { head: t('Failed'), right: true, cell: (row) => <Count value={row.failed} alarming /> },
              { head: t('In the database'), right: true, cell: (row) => duration(row.databaseMs) },
              { head: t('Waited'), right: true, cell: (row) => duration(row.waitMs) },
            ]}
          />
        </Section>
      </div>
    </>
  );
}
