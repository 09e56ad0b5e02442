'use client';
import { ServerOffIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ChildReport, SupervisorStatus } from '@nexus/agent';
import { EmptyState } from '@/components/ui/empty-state';
import { Heading } from '@/components/ui/heading';
import { api } from '@/lib/api';
import type { PageProps } from '@/lib/pages/page-context';
import { Live } from './live.js';
import { State, type StateName } from './state.js';
import { Count, Section, Table } from '@/components/ui/table';
import { relative, t } from './words.js';

function stateOf({ crashLoop, state, mode }: ChildReport): StateName {
  return crashLoop ? 'looping' : state === 'running' ? (mode ?? 'active') : state;
}

function workOf(child: ChildReport, now: string): ReactNode {
  if (child.kind === 'agent')
    return child.lastTickAt && t('Ticked {{when}}', { when: relative(child.lastTickAt, now) });
  const { types } = child;
  return (
    <span title={types.join('\n')}>
      {types.length === 1 ? types[0] : t('{{count}} job types', { count: types.length })}
    </span>
  );
}

function troubleOf({ lastExit, lastError }: ChildReport, now: string): ReactNode {
  const [at, text] = lastError ? [lastError.at, lastError.message] : [lastExit?.at, lastExit?.reason];
  return (
    at && (
      <span title={text}>
        <span className="text-muted">{relative(at, now)} ·</span> {text}
      </span>
    )
  );
}

function Supervisor({ supervisor, now }: { supervisor: SupervisorStatus; now: string }): ReactNode {
  const { host, pid, alive, startedAt, seenAt, children } = supervisor;
  const title = t('{{host}}, process {{pid}}', { host, pid });
  const times = { started: relative(startedAt, now), seen: relative(seenAt, now) };
  return (
    <Section
      title={title}
      aside={
        <span className={alive ? 'text-muted' : 'text-danger'}>
          {t('Started {{started}} · last heard {{seen}}', times)}
        </span>
      }
    >
      <Table
        label={title}
        rows={children}
        keyOf={({ name }) => name}
        testId="process"
        columns={[
          { head: t('Process'), cell: ({ name }) => <span className="font-medium">{name}</span> },
          { head: t('State'), cell: (child) => <State is={alive ? stateOf(child) : 'silent'} /> },
          { head: t('Work'), cell: (child) => workOf(child, now) },
          { head: t('Heartbeat'), cell: ({ beatAt }) => beatAt && relative(beatAt < now ? beatAt : now, now) },
          { head: t('PID'), right: true, cell: (child) => child.pid },
          { head: t('Running'), right: true, cell: ({ running }) => <Count value={alive ? running : 0} /> },
          { head: t('Restarts'), right: true, cell: ({ restarts }) => <Count value={restarts} /> },
          { head: t('Last trouble'), cell: (child) => troubleOf(child, now) },
        ]}
      />
    </Section>
  );
}

export default function SupervisorsPage({ page }: PageProps): ReactNode {
  return (
    <>
      <Heading
        title={page.title}
        text={t('Each keeps its processes running. One that goes silent is listed for an hour.')}
      />
      <Live load={(signal) => api.console.getOverview({}, { signal })}>
        {({ supervisors, now }) =>
          supervisors.length > 0 ? (
            supervisors.map((one) => <Supervisor key={one.id} supervisor={one} now={now} />)
          ) : (
            <div className="rounded-lg border">
              <EmptyState
                icon={ServerOffIcon}
                title={t('No supervisor is running')}
                text={t('Jobs wait until one is. Start one with npm run agents.')}
              />
            </div>
          )
        }
      </Live>
    </>
  );
}
