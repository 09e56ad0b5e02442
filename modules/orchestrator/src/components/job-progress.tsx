import type { ReactNode } from 'react';
import { cn } from '@/components/ui/class-names';
import type { JobSummary } from '@/lib/api';
import { translator, viewer } from '@/lib/i18n';

const t = translator('orchestrator');

export interface JobProgressProps {
  job: JobSummary | undefined;
  /** What the job does. */
  label: string;
  className?: string;
}

export function JobProgress({ job, label, className }: JobProgressProps): ReactNode {
  const percent = job?.progress ?? 0;
  const waiting = !job || job.status === 'pending';
  const figure = waiting
    ? job?.error
      ? t('Trying again')
      : t('Waiting')
    : (percent / 100).toLocaleString(viewer().locale, { style: 'percent' });
  return (
    <div className={cn('flex flex-col gap-1', className)} data-testid="job-progress">
      <div className="flex justify-between gap-3 text-xs text-muted">
        <span className="truncate">{job?.progressNote ?? label}</span>
        <span className="shrink-0 tabular-nums">{figure}</span>
      </div>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={waiting ? undefined : percent}
        className="h-1.5 overflow-hidden rounded-full bg-ink/10"
      >
        <div
          className="h-full rounded-full bg-brand transition-[width] duration-300"
          style={{ width: `${percent}%` }}
        />
      </div>
    </div>
  );
}
