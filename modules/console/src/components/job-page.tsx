'use client';
import type { ReactNode } from 'react';
import { JobProgress } from '@modules/orchestrator';
import { JsonValue } from '@/components/screens';
import { Heading } from '@/components/ui/heading';
import { Alert, Card } from '@/components/ui/surfaces';
import { Time } from '@/components/ui/time';
import { toastAndGo } from '@/components/ui/toast';
import { api } from '@/lib/api';
import type { PageProps } from '@/lib/pages/page-context';
import type { JobDetails } from '../services/any-job-service.js';
import { JobButtons } from './job-buttons.js';
import { JobHistory } from './job-history.js';
import { Live } from './live.js';
import { State } from './state.js';
import { Section } from '@/components/ui/table';
import { t } from './words.js';

function Facts({ job }: { job: JobDetails }): ReactNode {
  // The two ids are what an operator searches the logs for.
  const id = (text: string): ReactNode => <code className="text-xs select-all">{text}</code>;
  const facts: Record<string, ReactNode> = {
    Status: <State is={job.status} />,
    Team: job.team,
    'Queued by': job.queuedBy ?? t('The platform'),
    Event: job.event,
    Priority: job.priority,
    Queued: <Time value={job.createdAt} />,
    'Next attempt': job.status === 'pending' && <Time value={job.runAt} />,
    Ended: job.endedAt && <Time value={job.endedAt} />,
    'Job id': id(job.id),
    'Correlation id': id(job.correlationId),
  };
  return (
    <Card asChild>
      <dl className="grid grid-cols-[auto_1fr] items-baseline gap-x-4 gap-y-2.5" data-testid="facts">
        {Object.entries(facts)
          .filter(([, value]) => Boolean(value))
          .map(([label, value]) => (
            <div key={label} className="contents">
              <dt className="text-muted">{t(label)}</dt>
              <dd className="min-w-0 wrap-anywhere">{value}</dd>
            </div>
          ))}
      </dl>
    </Card>
  );
}

function Data({ title, value, testId }: { title: string; value: unknown; testId: string }): ReactNode {
  return (
    <Section title={title}>
      <Card className="wrap-anywhere" data-testid={testId}>
        <JsonValue value={value} />
      </Card>
    </Section>
  );
}

export default function JobPage({ page }: PageProps): ReactNode {
  const discarded = (): void => toastAndGo(t('Discarded {{count}} jobs', { count: 1 }), '/operator/dead-letters');
  return (
    <Live load={(signal) => api.console.getJob({ id: page.params['id'] ?? '' }, { signal })}>
      {(job, act) => (
        <div>
          <Heading title={job.type}>
            <JobButtons job={job} act={act} onDiscarded={discarded} />
          </Heading>
          <div className="grid items-start gap-6 xl:grid-cols-[minmax(0,1fr)_26rem]">
            <div className="flex min-w-0 flex-col gap-6">
              {job.error && <Alert className="wrap-anywhere">{job.error}</Alert>}
              {job.status === 'running' && <JobProgress job={job} label={t('Progress')} />}
              <Section title={t('Attempts')}>
                <JobHistory history={job.history} logs={job.logs} />
              </Section>
              <Data title={t('Payload')} value={job.payload} testId="payload" />
              {job.status === 'completed' && <Data title={t('Result')} value={job.result} testId="result" />}
            </div>
            <Section title={t('Details')}>
              <Facts job={job} />
            </Section>
          </div>
        </div>
      )}
    </Live>
  );
}
