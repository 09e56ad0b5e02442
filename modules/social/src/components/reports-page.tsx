'use client';
import { FlagIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { useDialog, type Question } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded, type Act } from '@/components/ui/loaded';
import { Setting, SettingsPage } from '@/components/ui/settings';
import { Badge } from '@/components/ui/surfaces';
import { Time } from '@/components/ui/time';
import { api } from '@/lib/api';
import { translator } from '@/lib/i18n';
import { profilePath } from '../domain/text.js';
import type { Reports } from '../schemas.js';

const t = translator('social');
const VERDICTS = { dismissed: 'Dismissed', removed: 'Post removed', suspended: 'Suspended' };

function ReportCard({
  report,
  act,
  ask,
}: {
  report: Reports[number];
  act: Act;
  ask(question: Question): void;
}): ReactNode {
  const { id, username, domain, reporter, postId, reason, excerpt, verdict, cursor } = report;
  const settle = (wanted: keyof typeof VERDICTS): Promise<unknown> => api.social.settleReport({ id, verdict: wanted });
  const asking = (label: string, text: string, testId: string, run: () => Promise<unknown>): ReactNode => (
    <Button
      onClick={() =>
        ask({ title: `${label}?`, text, confirm: label, danger: true, run: () => run().then(() => act()) })
      }
      data-testid={testId}
    >
      {label}
    </Button>
  );
  const about = (
    <>
      {reporter ? t('Reported by @{{reporter}}', { reporter }) : t('Reported by someone who has left')} ·{' '}
      <Time value={cursor.slice(0, 24)} />
    </>
  );
  return (
    <Setting
      title={`@${username}`}
      text={about}
      action={verdict && <Badge>{t(VERDICTS[verdict])}</Badge>}
      testId="report"
    >
      <div className="flex flex-col gap-3 p-4 whitespace-pre-wrap wrap-anywhere">
        <p>{reason}</p>
        {excerpt && <blockquote className="border-l-2 pl-3 text-muted">{excerpt}</blockquote>}
        <div className="flex flex-wrap gap-2">
          {!verdict && (
            <Button onClick={() => act(settle('dismissed'))} data-testid="dismiss">
              {t('Dismiss')}
            </Button>
          )}
          {verdict === 'suspended' && (
            <Button onClick={() => act(settle('dismissed'))} data-testid="lift">
              {t('Lift the suspension')}
            </Button>
          )}
          {!verdict &&
            postId &&
            asking(t('Remove the post'), t('This cannot be undone.'), 'remove', () => settle('removed'))}
          {verdict !== 'suspended' &&
            asking(t('Suspend'), t('Their profile and posts are hidden until you lift it.'), 'suspend', () =>
              settle('suspended'),
            )}
          {!verdict &&
            domain &&
            asking(
              t('Block {{domain}}', { domain }),
              t('Everyone there is hidden, and nothing is exchanged with it.'),
              'block-domain',
              () => api.social.blockedDomain.create({ name: domain, reason }),
            )}
          <Button variant="ghost" asChild>
            <a href={profilePath(username)}>{t('Open the profile')}</a>
          </Button>
        </div>
      </div>
    </Setting>
  );
}

export default function ReportsPage(): ReactNode {
  const [settled, setSettled] = useState(false);
  const { dialog, ask } = useDialog();
  const toggle = (
    <Button onClick={() => setSettled(!settled)} data-testid="settled">
      {settled ? t('Show the open ones') : t('Show the settled ones')}
    </Button>
  );
  return (
    <SettingsPage
      title={t('Reports')}
      text={t('The newest hundred. Nobody is told who reported them.')}
      actions={toggle}
    >
      <Loaded
        load={(signal) => api.social.listReports({ settled, take: 100 }, { signal })}
        of={String(settled)}
        watch="social.report"
      >
        {(reports, act) =>
          reports.length === 0 ? (
            <EmptyState icon={FlagIcon} title={t('No reports')} />
          ) : (
            reports.map((report) => <ReportCard key={report.id} report={report} act={act} ask={ask} />)
          )
        }
      </Loaded>
      {dialog}
    </SettingsPage>
  );
}
