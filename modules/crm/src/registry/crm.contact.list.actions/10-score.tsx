'use client';
import { GaugeIcon, XIcon } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { JobProgress, useJob } from '@modules/orchestrator';
import { Button } from '@/components/ui/button';
import { errorText } from '@/components/ui/form';
import { toast } from '@/components/ui/toast';
import { useCommand } from '@/components/ui/use-command';
import { api, hasEnded, type Job } from '@/lib/api';
import { translator } from '@/lib/i18n';
import type { PageInfo } from '@/lib/pages/page-context';
import { rowsChanged } from '@/lib/screens';
import type { Scored } from '../../agent/score-contacts.js';

const t = translator('crm');
const type = 'crm.score-contacts';

export const match = ({ actor }: PageInfo): boolean => actor?.role === 'admin' || actor?.role === 'owner';

function announce({ status, result, error }: Job): void {
  if (status === 'completed')
    toast.success(t('Scored {{count}} contacts', { count: (result as unknown as Scored | null)?.scored ?? 0 }));
  else if (status === 'failed') toast.error(t('Scoring failed'), { description: error });
  else toast(t('Scoring was stopped'));
}

export default function ScoreContacts(): ReactNode {
  const [id, setId] = useState<string>();
  const { job, error } = useJob(id, (ended) => {
    announce(ended);
    rowsChanged('crm.contact');
    setId(undefined);
  });
  const refused = (cause: unknown): void => void toast.error(errorText(cause));
  // With the key, a second click or a second admin joins the run that is under way.
  const start = (): void =>
    void api.orchestrator.createJob({ type, key: 'all' }).then((queued) => setId(queued.id), refused);
  useCommand({ id: 'score-contacts', title: t('Score contacts'), run: start });

  useEffect(() => {
    // A run outlives the page that started it.
    api.orchestrator.listJobs({ type, take: 1 }).then(
      ([last]) => last && !hasEnded(last) && setId(last.id),
      () => undefined,
    );
  }, []);

  if (!id || error)
    return (
      <Button onClick={start} data-testid="score-contacts">
        <GaugeIcon />
        {t('Score contacts')}
      </Button>
    );
  return (
    <div className="flex items-center gap-1">
      <JobProgress job={job} label={t('Scoring contacts')} className="w-44" />
      <Button
        variant="ghost"
        size="icon"
        aria-label={t('Stop scoring')}
        onClick={() => void api.orchestrator.cancelJob({ id }).catch(refused)}
        data-testid="stop-scoring"
      >
        <XIcon />
      </Button>
    </div>
  );
}
