import { ChevronRightIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { JobAttempt, JobLogLine } from '@nexus/agent';
import { JsonValue } from '@/components/screens';
import { cn } from '@/components/ui/class-names';
import { Time } from '@/components/ui/time';
import { State } from './state.js';
import { between, t, timeOfDay } from './words.js';

function Line({ line: { at, level, message, data } }: { line: JobLogLine }): ReactNode {
  return (
    <li className="flex gap-3" data-testid="log-line">
      <span className="shrink-0 text-muted tabular-nums">{timeOfDay(at)}</span>
      <span className={cn('w-10 shrink-0', /error|fatal|warn/.test(level) ? 'font-medium text-danger' : 'text-muted')}>
        {level}
      </span>
      <div className="min-w-0 wrap-anywhere whitespace-pre-wrap">
        {message}
        {data && (
          <div className="text-muted">
            <JsonValue value={data} brief={!('err' in data)} />
          </div>
        )}
      </div>
    </li>
  );
}

/** Each attempt with its log and stack, the latest first. */
export function JobHistory({ history, logs }: { history: JobAttempt[]; logs: JobLogLine[] }): ReactNode {
  if (history.length === 0)
    return <p className="rounded-lg border p-4 text-muted">{t('It has not been started yet.')}</p>;
  return (
    <div className="divide-y rounded-lg border">
      {history.toReversed().map(({ number, outcome, worker, startedAt, endedAt, stack }, at) => {
        const lines = logs.filter(({ attempt }) => attempt === number);
        return (
          <details key={number} open={at === 0} className="group" data-testid="attempt">
            <summary className="flex min-h-11 cursor-pointer list-none flex-wrap items-center gap-x-3 gap-y-1 px-3 py-2">
              <ChevronRightIcon className="size-4 text-muted transition-transform group-open:rotate-90" />
              <span className="font-medium">{t('Attempt {{number}}', { number })}</span>
              <State is={outcome} />
              <span className="ml-auto text-xs text-muted">
                {startedAt && <Time value={startedAt} />}
                {[between(startedAt, endedAt), worker].map((fact) => fact && ` · ${fact}`)}
              </span>
            </summary>
            <div className="flex flex-col gap-3 border-t bg-panel p-3 font-mono text-xs group-last:rounded-b-lg">
              {lines.length > 0 && (
                <ol className="flex flex-col gap-1">
                  {lines.map((line) => (
                    <Line key={line.line} line={line} />
                  ))}
                </ol>
              )}
              {stack && (
                <pre className="wrap-anywhere whitespace-pre-wrap" data-testid="stack">
                  {stack}
                </pre>
              )}
              {!stack && lines.length === 0 && <p className="font-sans text-muted">{t('It logged nothing.')}</p>}
            </div>
          </details>
        );
      })}
    </div>
  );
}
