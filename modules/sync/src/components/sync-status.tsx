import { CloudAlertIcon, CloudCheckIcon, CloudOffIcon, CloudUploadIcon } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
// A page that may lose its connection cannot fetch these later.
import '@/components/ui/layers';
import { toast } from '@/components/ui/toast';
import { awaited } from '../controllers/verdict.js';
import type { Connectivity, Link } from '../coordinators/link.js';
import { allLinks } from '../coordinators/links.js';
import type { Problem } from '../store/database.js';
import { ProblemCard, t } from './problem-card.js';

interface Status {
  connectivity: Connectivity;
  loaded: boolean;
  pending: number;
  problems: [Link, Problem][];
}

const statusOf = (links: Link[]): Status => ({
  connectivity: links.find(({ connectivity }) => connectivity !== 'online')?.connectivity ?? 'online',
  loaded: links.every(({ replica }) => replica.loaded),
  pending: links.flatMap(({ replica }) => replica.outbox).filter(({ state }) => state !== 'answered').length,
  problems: links
    .flatMap((link) => link.replica.problems.map((problem): [Link, Problem] => [link, problem]))
    .sort(([, a], [, b]) => a.at.localeCompare(b.at)),
});

function useStatus(review: (open: true) => void): Status | undefined {
  const [status, setStatus] = useState<Status>();
  useEffect(() => {
    const links = allLinks();
    let told = new Date().toISOString();
    const update = (): void => {
      const next = statusOf(links);
      const fresh = next.problems.findLast(([, { id, at }]) => at > told && !awaited.has(id))?.[1];
      told = next.problems.reduce((latest, [, { at }]) => (at > latest ? at : latest), told);
      const action = { label: t('Review'), onClick: () => review(true) };
      if (fresh) toast.error(t('A change to {{title}} was not saved', { title: fresh.title }), { id: 'sync', action });
      setStatus(links.length > 0 ? next : undefined);
    };
    update();
    const stops = links.map((link) => link.subscribe(update));
    return () => stops.forEach((stop) => stop());
  }, [review]);
  return status;
}

function wordsFor({ connectivity, loaded, pending, problems }: Status): [state: string, brief: string, text: string] {
  const waiting = pending > 0 ? t('{{count}} changes are waiting on this device.', { count: pending }) : '';
  if (connectivity === 'no-storage')
    return ['problem', t('No storage'), t('This browser keeps no data, so nothing works offline.')];
  if (connectivity === 'signed-out')
    return ['signed-out', t('Signed out'), `${t('Sign in again to go on syncing.')} ${waiting}`];
  if (problems.length > 0)
    return [
      'problem',
      t('{{count}} to review', { count: problems.length }),
      t('These were not saved as you made them. What you entered is kept here.'),
    ];
  if (connectivity !== 'online')
    return [
      'offline',
      pending > 0 ? t('Offline · {{count}}', { count: pending }) : t('Offline'),
      `${t('You can go on working. It syncs when you are back.')} ${waiting}`,
    ];
  if (pending > 0 || !loaded) return ['pending', '', waiting || t('Getting this device ready to work offline.')];
  return ['synced', '', t('Everything is saved, and ready to work offline.')];
}

/** Quiet while all is well. It also starts the syncing, on every page of the product. */
export function SyncStatus(): ReactNode {
  const [open, setOpen] = useState(false);
  const status = useStatus(setOpen);
  if (!status) return null;
  const [state, brief, text] = wordsFor(status);
  const Icon = { synced: CloudCheckIcon, pending: CloudUploadIcon, offline: CloudOffIcon }[state] ?? CloudAlertIcon;
  return (
    <>
      <Button
        variant="ghost"
        size={brief ? 'normal' : 'icon'}
        aria-label={brief ? undefined : text}
        className={Icon === CloudAlertIcon ? 'text-danger' : ''}
        onClick={() => setOpen(true)}
        data-testid="sync"
        data-state={state}
      >
        <Icon />
        {brief}
      </Button>
      {open && (
        <Dialog title={t('Sync')} text={text} onClose={() => setOpen(false)} data-testid="sync-details">
          {state === 'signed-out' && (
            <Button variant="primary" asChild className="self-start">
              <a href={`/sign-in?next=${encodeURIComponent(location.pathname)}`}>{t('Sign in')}</a>
            </Button>
          )}
          {status.problems.map(([link, problem]) => (
            <ProblemCard key={problem.id} link={link} problem={problem} />
          ))}
        </Dialog>
      )}
    </>
  );
}
