import { BellIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded } from '@/components/ui/loaded';
import { Time } from '@/components/ui/time';
import { api, type NotificationsModuleTypes } from '@/lib/api';
import { translator } from '@/lib/i18n';

const t = translator('notifications');

export const MODEL = 'notifications.notification';

export function Inbox({ unread, onRead }: { unread: number; onRead(): void }): ReactNode {
  const markRead = (id?: string): Promise<void> => api.notifications.markRead({ id }).then(onRead);
  const follow = ({ id, url }: NotificationsModuleTypes.Notification): Promise<void> =>
    markRead(id).then(() => (url ? location.assign(url) : undefined));
  return (
    <Loaded load={(signal) => api.notifications.notification.list({}, { signal })} of={String(unread)}>
      {({ data }, act) => (
        <div>
          <div className="flex h-11 items-center justify-between border-b pr-1.5 pl-3">
            <h2 className="font-semibold">{t('Notifications')}</h2>
            <Button variant="ghost" disabled={unread === 0} onClick={() => act(markRead())} data-testid="read-all">
              {t('Mark all as read')}
            </Button>
          </div>
          {data.length === 0 && <EmptyState icon={BellIcon} title={t('Nothing new')} />}
          <ul className="max-h-[60vh] divide-y overflow-y-auto">
            {data.map((one) => (
              <li key={one.id} data-testid="notification">
                <button
                  type="button"
                  onClick={() => act(follow(one))}
                  className="flex w-full cursor-pointer gap-2.5 px-3 py-2.5 text-left -outline-offset-2 hover:bg-hover"
                >
                  <span className={`mt-1.5 size-2 shrink-0 rounded-full ${one.readAt ? '' : 'bg-brand'}`}>
                    {!one.readAt && <span className="sr-only">{t('Unread')}</span>}
                  </span>
                  <span className="flex min-w-0 flex-col wrap-anywhere">
                    <span className={one.readAt ? '' : 'font-medium'}>{one.title}</span>
                    {one.text && <span className="text-muted">{one.text}</span>}
                    <span className="text-xs text-muted">
                      <Time value={one.createdAt} />
                    </span>
                  </span>
                </button>
              </li>
            ))}
          </ul>
        </div>
      )}
    </Loaded>
  );
}
