import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { Loaded } from '@/components/ui/loaded';
import { CopyBox } from '@/components/ui/secret';
import { Item } from '@/components/ui/settings';
import { Badge } from '@/components/ui/surfaces';
import { Time } from '@/components/ui/time';
import { api } from '@/lib/api';
import { t } from './endpoint-form.js';

const STATUS = { pending: 'Sending', delivered: 'Delivered', failed: 'Failed' };
const SHOWN = ['event', 'status', 'attempts', 'error', 'createdAt'] as const;

export function Deliveries({ endpointId }: { endpointId: string }): ReactNode {
  const [cursor, setCursor] = useState<string | null>(null);
  const { dialog, show, close } = useDialog();
  async function view(id: string): Promise<void> {
    const { event, body } = await api.webhooks.delivery.get(id);
    show(
      <Dialog title={event} text={t('What was sent.')} onClose={close}>
        <CopyBox value={JSON.stringify(JSON.parse(body), null, 2)} />
      </Dialog>,
    );
  }
  return (
    <Loaded
      load={(signal) =>
        api.webhooks.delivery.list({ where: { endpointId }, select: [...SHOWN], take: 10, cursor }, { signal })
      }
      of={cursor ?? ''}
      everyMs={2000}
    >
      {({ data, meta }, act) => (
        <div className="divide-y">
          {data.length === 0 && <p className="p-4 text-muted">{t('Nothing has been sent yet.')}</p>}
          {data.map(({ id, event, status, attempts, error, createdAt }) => (
            <Item
              key={id}
              title={event}
              detail={
                <>
                  <Time value={createdAt} />
                  {attempts > 1 && ` · ${t('{{count}} attempts', { count: attempts })}`}
                  {error && ` · ${error}`}
                </>
              }
              testId="delivery"
            >
              <Badge className={error ? 'text-danger' : ''}>
                {status === 'pending' && error ? t('Retrying') : t(STATUS[status])}
              </Badge>
              <Button variant="ghost" onClick={() => act(view(id))}>
                {t('View')}
              </Button>
              <Button
                variant="ghost"
                onClick={() => act(api.webhooks.replay({ id }), t('It is being sent again'))}
                data-testid="replay"
              >
                {t('Replay')}
              </Button>
            </Item>
          ))}
          {(cursor ?? meta.nextCursor) && (
            <div className="flex justify-end gap-2 px-4 py-2">
              <Button disabled={!cursor} onClick={() => setCursor(null)}>
                {t('Newest')}
              </Button>
              <Button disabled={!meta.nextCursor} onClick={() => setCursor(meta.nextCursor)}>
                {t('Older')}
              </Button>
            </div>
          )}
          {dialog}
        </div>
      )}
    </Loaded>
  );
}
