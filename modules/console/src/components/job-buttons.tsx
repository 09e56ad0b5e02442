import { useState, type ReactNode } from 'react';
import { Button, type ButtonProps } from '@/components/ui/button';
import { Confirm, type Question } from '@/components/ui/dialog';
import { api, hasEnded, type JobSummary } from '@/lib/api';
import type { Act } from './live.js';
import { t } from './words.js';

export interface JobButtonsProps {
  job: JobSummary;
  act: Act;
  variant?: ButtonProps['variant'];
  onDiscarded?(): void;
}

/** What an operator can do to a job in its present state. */
export function JobButtons({ job, act, variant, onDiscarded }: JobButtonsProps): ReactNode {
  const [question, ask] = useState<Question>();
  const { id, type } = job;
  const confirm = (verb: 'cancel' | 'discard', words: Omit<Question, 'run'>, done: string): void =>
    ask({
      ...words,
      danger: true,
      async run() {
        await api.console.controlJob({ id, verb });
        if (verb === 'discard' && onDiscarded) onDiscarded();
        else act(undefined, done);
      },
    });
  const cancel = (): void =>
    confirm(
      'cancel',
      {
        title: t('Cancel this {{type}} job?', { type }),
        text: t('It will not run again. What it has already saved stays.'),
        confirm: t('Cancel the job'),
      },
      t('Cancelled the job'),
    );
  const discard = (): void =>
    confirm(
      'discard',
      {
        title: t('Discard this {{type}} job?', { type }),
        text: t('It is deleted, with its log. This cannot be undone.'),
        confirm: t('Discard'),
      },
      t('Discarded {{count}} jobs', { count: 1 }),
    );
  return (
    <div className="flex justify-end gap-1.5">
      {!hasEnded(job) && (
        <Button variant={variant} onClick={cancel} data-testid="cancel-job">
          {t('Cancel')}
        </Button>
      )}
      {job.status === 'failed' && (
        <>
          <Button
            variant={variant}
            onClick={() =>
              act(api.console.controlJob({ id, verb: 'retry' }), t('Retried {{count}} jobs', { count: 1 }))
            }
            data-testid="retry-job"
          >
            {t('Retry')}
          </Button>
          <Button variant={variant} onClick={discard} data-testid="discard-job">
            {t('Discard')}
          </Button>
        </>
      )}
      {question && <Confirm question={question} onClose={() => ask(undefined)} />}
    </div>
  );
}
