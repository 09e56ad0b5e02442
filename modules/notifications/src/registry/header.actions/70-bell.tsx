'use client';
import { BellIcon } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Popover } from '@/components/ui/menu';
import { api } from '@/lib/api';
import { translator } from '@/lib/i18n';
import type { PageInfo } from '@/lib/pages/page-context';
import { sourceFor } from '@/lib/screens';
import { Inbox, MODEL } from '../../components/inbox.js';

const t = translator('notifications');

export const match = ({ actor }: PageInfo): boolean => actor !== null;

function useUnread(): [number, () => void] {
  const [unread, setUnread] = useState(0);
  const [round, setRound] = useState(0);
  const recount = (): void => setRound((count) => count + 1);
  useEffect(() => {
    let wanted = true;
    api.notifications.notification.list({ where: { readAt: null }, select: ['id'], take: 1, total: true }).then(
      ({ meta }) => wanted && setUnread(meta.total ?? 0),
      () => undefined,
    );
    return () => void (wanted = false);
  }, [round]);
  useEffect(() => {
    const stopping = sourceFor({ key: MODEL, path: null }).then((source) =>
      source.watch?.(() => setRound((count) => count + 1)),
    );
    return () => void stopping.then((stop) => stop?.());
  }, []);
  return [unread, recount];
}

export default function Bell(): ReactNode {
  const [open, setOpen] = useState(false);
  const [unread, recount] = useUnread();
  const trigger = (
    <Button
      variant="ghost"
      size="icon"
      className="relative"
      aria-label={unread > 0 ? t('Notifications, {{count}} unread', { count: unread }) : t('Notifications')}
      data-testid="bell"
    >
      <BellIcon />
      {unread > 0 && (
        <span
          className="absolute top-0 right-0 grid h-4 min-w-4 place-items-center rounded-full bg-brand px-1 text-[10px] font-semibold text-on-brand"
          data-testid="unread"
        >
          {unread > 99 ? '99+' : unread}
        </span>
      )}
    </Button>
  );
  return (
    <Popover
      trigger={trigger}
      open={open}
      onOpenChange={setOpen}
      align="end"
      aria-label={t('Notifications')}
      className="w-88 max-w-[calc(100vw-1rem)]"
    >
      <Inbox unread={unread} onRead={recount} />
    </Popover>
  );
}
