'use client';
import { CircleCheckIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Confirm, type Question } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Heading } from '@/components/ui/heading';
import { api } from '@/lib/api';
import type { PageProps } from '@/lib/pages/page-context';
import { JobList } from './job-list.js';
import type { Act } from './live.js';
import { t } from './words.js';

function BulkButtons({ count, type, act }: { count: number; type: string | undefined; act: Act }): ReactNode {
  const [question, ask] = useState<Question>();
  const run = (verb: 'retry' | 'discard') => async (): Promise<void> => {
    const { done } = await api.console.clearDeadLetters({ verb, type });
    act(
      undefined,
      verb === 'retry' ? t('Retried {{count}} jobs', { count: done }) : t('Discarded {{count}} jobs', { count: done }),
    );
  };
  const retry = {
    title: t('Retry {{count}} dead letters?', { count }),
    text: t('Each gets a fresh set of attempts. Up to 1,000 are retried at a time.'),
    confirm: t('Retry'),
    run: run('retry'),
  };
  const discard = {
    title: t('Discard {{count}} dead letters?', { count }),
    text: t('They are deleted, with their logs. This cannot be undone.'),
    confirm: t('Discard'),
    danger: true,
    run: run('discard'),
  };
  return (
    <>
      <span className="mr-auto text-muted" data-testid="dead-count">
        {t('{{count}} dead letters', { count })}
      </span>
      <Button disabled={count === 0} onClick={() => ask(retry)} data-testid="retry-all">
        {t('Retry all')}
      </Button>
      <Button disabled={count === 0} onClick={() => ask(discard)} data-testid="discard-all">
        {t('Discard all')}
      </Button>
      {question && <Confirm question={question} onClose={() => ask(undefined)} />}
    </>
  );
}

export default function DeadLettersPage({ page: { title, search } }: PageProps): ReactNode {
  return (
    <>
      <Heading title={title} text={t('Jobs that have failed for good. None runs again unless it is retried.')} />
      <JobList
        title={title}
        search={search}
        only="failed"
        empty={
          <EmptyState icon={CircleCheckIcon} title={t('No dead letters')} text={t('Nothing needs your attention.')} />
        }
        toolbar={(types, type, act) => (
          <BulkButtons count={types.reduce((sum, { dead }) => sum + dead, 0)} type={type} act={act} />
        )}
      />
    </>
  );
}
