'use client';
import { CalendarClockIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Heading } from '@/components/ui/heading';
import { Time } from '@/components/ui/time';
import { api } from '@/lib/api';
import type { PageProps } from '@/lib/pages/page-context';
import { AgentState, PauseButton } from './agent-controls.js';
import { Live } from './live.js';
import { Table } from '@/components/ui/table';
import { relative, t } from './words.js';

export default function SchedulesPage({ page }: PageProps): ReactNode {
  return (
    <>
      <Heading title={page.title} text={t('A run is skipped while the one before is still pending or running.')} />
      <Live load={(signal) => api.console.getOverview({}, { signal })}>
        {({ agents, now }, act) => (
          <Table
            label={page.title}
            rows={agents.filter(({ cron, kind }) => cron && kind === 'processor')}
            keyOf={({ name }) => name}
            testId="schedule"
            empty={
              <EmptyState
                icon={CalendarClockIcon}
                title={t('No schedules')}
                text={t('A job processor that declares a schedule shows here.')}
              />
            }
            columns={[
              {
                head: t('Type'),
                cell: ({ name }) => (
                  <a href={`/operator/jobs?type=${name}`} className="font-medium hover:underline">
                    {name}
                  </a>
                ),
              },
              { head: t('State'), cell: (row) => <AgentState agent={row} /> },
              { head: t('Cron'), cell: ({ cron }) => <code className="text-xs">{cron}</code> },
              { head: t('Time zone'), cell: ({ timeZone }) => timeZone },
              {
                head: t('Next run'),
                cell: ({ nextRunAt }) =>
                  nextRunAt && (
                    <>
                      <Time value={nextRunAt} /> <span className="text-muted">· {relative(nextRunAt, now)}</span>
                    </>
                  ),
              },
              {
                cell: (row) => (
                  <>
                    <Button
                      variant="ghost"
                      disabled={row.paused}
                      onClick={() =>
                        act(
                          api.console.controlAgent({ name: row.name, verb: 'run' }),
                          t('{{name}} is due now', { name: row.name }),
                        )
                      }
                      data-testid="run-now"
                      className="align-top"
                    >
                      {t('Run now')}
                    </Button>
                    <PauseButton agent={row} act={act} />
                  </>
                ),
              },
            ]}
          />
        )}
      </Live>
    </>
  );
}
