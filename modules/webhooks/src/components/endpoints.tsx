import { EllipsisIcon, PlusIcon, WebhookIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { useDialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded, type Act } from '@/components/ui/loaded';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { SecretDialog } from '@/components/ui/secret';
import { Setting, SettingsPage } from '@/components/ui/settings';
import { api, type WebhooksModuleTypes } from '@/lib/api';
import { formatTime } from '@/lib/i18n/format';
import { Deliveries } from './deliveries.js';
import { EndpointForm, t, type Offered, type Subscription } from './endpoint-form.js';

type Endpoint = WebhooksModuleTypes.Endpoint;

function EndpointList({
  title,
  offered,
  endpoints,
  act,
}: {
  title: string;
  offered: Offered;
  endpoints: Endpoint[];
  act: Act;
}): ReactNode {
  const { dialog, show, ask, close } = useDialog();
  function showSecret({ secret }: { secret: string }): void {
    act();
    show(
      <SecretDialog
        title={t('Signing secret')}
        text={t('Check each delivery with it, using a Standard Webhooks library.')}
        value={secret}
        onClose={close}
      />,
    );
  }
  const create = (): void =>
    show(
      <EndpointForm
        offered={offered}
        onSave={(values) => api.webhooks.createEndpoint(values).then(showSecret)}
        onClose={close}
      />,
    );

  function controls({ id, url, events, enabled }: Endpoint): ReactNode {
    const save = (values: Subscription): Promise<void> =>
      api.webhooks.endpoint
        .update(id, { ...values })
        .then(close)
        .then(() => act());
    const rotate = (): Promise<void> =>
      api.webhooks.rotateSecret({ id }).then(() => act(undefined, t('It has a new secret')));
    return (
      <>
        <Button
          disabled={!enabled}
          onClick={() => act(api.webhooks.ping({ id }), t('A test is on its way'))}
          data-testid="ping"
        >
          {t('Send a test')}
        </Button>
        <Menu
          trigger={
            <Button size="icon" aria-label={t('More')} data-testid="endpoint-menu">
              <EllipsisIcon />
            </Button>
          }
        >
          <MenuItem
            onSelect={() =>
              show(
                <EndpointForm
                  offered={offered}
                  first={{ url, events: events as string[] }}
                  onSave={save}
                  onClose={close}
                />,
              )
            }
          >
            {t('Edit')}
          </MenuItem>
          <MenuItem onSelect={() => act(api.webhooks.endpoint.update(id, { enabled: !enabled }))}>
            {enabled ? t('Turn off') : t('Turn on')}
          </MenuItem>
          <MenuItem onSelect={() => act(api.webhooks.getSecret({ id }).then(showSecret))}>
            {t('Show the secret')}
          </MenuItem>
          <MenuItem
            onSelect={() =>
              ask({
                title: t('Replace the secret?'),
                text: t('The old one stops at once.'),
                confirm: t('Replace'),
                danger: true,
                run: rotate,
              })
            }
          >
            {t('Replace the secret')}
          </MenuItem>
          <MenuSeparator />
          <MenuItem
            className="text-danger"
            onSelect={() =>
              ask({
                title: t('Delete this endpoint?'),
                text: t('Its deliveries go with it.'),
                confirm: t('Delete'),
                danger: true,
                run: () => api.webhooks.endpoint.delete(id).then(() => act()),
              })
            }
          >
            {t('Delete')}
          </MenuItem>
        </Menu>
      </>
    );
  }

  function summary({ enabled, events, failingSince }: Endpoint): string {
    const state = [
      !enabled && t('Turned off'),
      failingSince && t('Failing since {{time}}', { time: formatTime(failingSince) }),
    ];
    const listed = (events as string[]).includes('*') ? t('Every event') : (events as string[]).join(', ');
    return [...state, enabled && listed].filter(Boolean).join(' · ');
  }
  const add = (
    <Button variant="primary" onClick={create} data-testid="create">
      <PlusIcon />
      {t('New endpoint')}
    </Button>
  );
  return (
    <SettingsPage title={title} text={t('Tell another service when this team’s records change.')} actions={add}>
      {endpoints.length === 0 && (
        <div className="rounded-lg border">
          <EmptyState
            icon={WebhookIcon}
            title={t('No endpoints yet')}
            text={t('Add the address that events should be sent to.')}
          />
        </div>
      )}
      {endpoints.map((endpoint) => (
        <Setting
          key={endpoint.id}
          title={endpoint.url}
          text={summary(endpoint)}
          action={controls(endpoint)}
          testId="endpoint"
        >
          <Deliveries endpointId={endpoint.id} />
        </Setting>
      ))}
      {dialog}
    </SettingsPage>
  );
}

export function Endpoints(props: { title: string; offered: Offered }): ReactNode {
  return (
    <Loaded load={(signal) => api.webhooks.endpoint.list({}, { signal })} watch="webhooks.endpoint">
      {({ data }, act) => <EndpointList {...props} endpoints={data} act={act} />}
    </Loaded>
  );
}
