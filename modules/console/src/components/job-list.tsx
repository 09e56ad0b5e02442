import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Select } from '@/components/ui/inputs';
import { Time } from '@/components/ui/time';
import { api, JOB_STATUSES, type JobStatus } from '@/lib/api';
import type { JobRow } from '../services/any-job-service.js';
import type { AgentRow } from '../services/overview-service.js';
import { JobButtons } from './job-buttons.js';
import { Live, type Act } from './live.js';
import { State, stateName } from './state.js';
import { Table } from '@/components/ui/table';
import { between, t } from './words.js';

export interface JobListProps {
  title: string;
  /** The page's query, which holds the filters. */
  search: string;
  /** Lists this status alone. */
  only?: JobStatus;
  empty: ReactNode;
  /** Beside the filters. It gets the types that they let through. */
  toolbar?(types: AgentRow[], type: string | undefined, act: Act): ReactNode;
}

const PAGE = 50;

function Filter({
  label,
  value = '',
  options,
  onChange,
  testId,
}: {
  label: string;
  value: string | undefined;
  options: [string, string][];
  onChange(value: string): void;
  testId: string;
}): ReactNode {
  return (
    <Select
      aria-label={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
      className="h-9 max-w-60 md:h-8"
      data-testid={testId}
    >
      <option value="">{label}</option>
      {options.map(([key, text]) => (
        <option key={key} value={key}>
          {text}
        </option>
      ))}
    </Select>
  );
}

export function JobList({ title, search: first, only, empty, toolbar }: JobListProps): ReactNode {
  const [search, setSearch] = useState(first);
  const query = Object.fromEntries(new URLSearchParams(search)) as Record<
    'type' | 'cursor' | 'status',
    string | undefined
  >;
  const { type, cursor } = query;
  const status = only ?? JOB_STATUSES.find((one) => one === query.status);

  function change(changes: Partial<typeof query>): void {
    const kept = Object.entries({ ...query, cursor: undefined, ...changes }).filter(
      (entry): entry is [string, string] => Boolean(entry[1]),
    );
    const next = new URLSearchParams(kept).toString();
    history.replaceState(null, '', next ? `?${next}` : location.pathname);
    setSearch(next);
  }

  // One more than a page, to learn whether there is another.
  const load = (signal: AbortSignal): Promise<[JobRow[], { agents: AgentRow[] }]> =>
    Promise.all([
      api.console.listJobs({ type, status, deadLetters: only === 'failed', cursor, take: PAGE + 1 }, { signal }),
      api.console.getOverview({}, { signal }),
    ]);

  return (
    <Live load={load} of={search}>
      {([jobs, { agents }], act) => (
        <div className="flex flex-col gap-3">
          <div className="flex flex-wrap items-center gap-2">
            <Filter
              label={t('Every type')}
              value={type}
              options={agents.filter(({ kind }) => kind !== 'agent').map(({ name }) => [name, name])}
              onChange={(value) => change({ type: value })}
              testId="filter-type"
            />
            {!only && (
              <Filter
                label={t('Every status')}
                value={status}
                options={JOB_STATUSES.map((one) => [one, stateName(one)])}
                onChange={(value) => change({ status: value })}
                testId="filter-status"
              />
            )}
            {toolbar?.(
              agents.filter(({ name }) => !type || name === type),
              type,
              act,
            )}
          </div>
          <Table
            label={title}
            rows={jobs.slice(0, PAGE)}
            keyOf={({ id }) => id}
            testId="job"
            empty={empty}
            columns={[
              {
                head: t('Type'),
                cell: (job) => (
                  <a href={`/operator/jobs/${job.id}`} className="font-medium hover:underline" data-testid="job-link">
                    {job.type}
                  </a>
                ),
              },
              !only && { head: t('Status'), cell: (job) => <State is={job.status} /> },
              { head: t('Team'), cell: ({ team }) => team && <span className="block max-w-40 truncate">{team}</span> },
              only
                ? { head: t('Failed'), cell: ({ endedAt }) => endedAt && <Time value={endedAt} /> }
                : { head: t('Queued'), cell: (job) => <Time value={job.createdAt} /> },
              { head: t('Attempts'), right: true, cell: ({ attempts }) => attempts },
              !only && { head: t('Took'), right: true, cell: (job) => between(job.startedAt, job.endedAt) },
              {
                head: t('Error'),
                cell: ({ error }) =>
                  error && (
                    <span title={error} className="block max-w-64 truncate">
                      {error}
                    </span>
                  ),
              },
              { cell: (job) => <JobButtons job={job} act={act} variant="ghost" /> },
            ]}
          />
          {(cursor || jobs.length > PAGE) && (
            <div className="flex justify-end gap-2">
              <Button disabled={!cursor} onClick={() => change({})} data-testid="newest">
                {t('Newest')}
              </Button>
              <Button
                disabled={jobs.length <= PAGE}
                onClick={() => change({ cursor: jobs[PAGE - 1]?.id })}
                data-testid="older"
              >
                {t('Older')}
              </Button>
            </div>
          )}
        </div>
      )}
    </Live>
  );
}
