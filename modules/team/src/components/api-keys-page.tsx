'use client';
import { KeyRoundIcon, PlusIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { FormDialog, useDialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Field, Input } from '@/components/ui/inputs';
import { Loaded, type Act } from '@/components/ui/loaded';
import { SecretDialog } from '@/components/ui/secret';
import { Item, SettingsPage } from '@/components/ui/settings';
import { Badge } from '@/components/ui/surfaces';
import { Time } from '@/components/ui/time';
import { useCommand } from '@/components/ui/use-command';
import { api, type TeamModuleTypes } from '@/lib/api';
import type { TeamRole } from '@/lib/api/actor';
import type { PageProps } from '@/lib/pages/page-context';
import { roleName, t } from './role-name.js';
import { RoleSelect } from './role-select.js';

type Key = TeamModuleTypes.ApiKey;

async function allKeys(): Promise<Key[]> {
  const keys: Key[] = [];
  for await (const { data } of api.team.apiKey.pages({ take: 500 })) keys.push(...data);
  return keys;
}

function Keys({ page, keys, act }: PageProps & { keys: Key[]; act: Act }): ReactNode {
  const { dialog, show, ask, close } = useDialog();
  async function create({ name = '', role }: Record<string, string>): Promise<void> {
    const { token } = await api.team.createApiKey({ name, role: role as TeamRole });
    act();
    show(
      <SecretDialog
        title={t('Your new key')}
        text={t('Copy it now. It will not be shown again.')}
        value={token}
        onClose={close}
      />,
    );
  }
  const open = (): void =>
    show(
      <FormDialog title={t('New key')} submit={t('Create')} onSubmit={create} onClose={close}>
        {(errors) => (
          <>
            <Field label={t('Name')} name="name" error={errors['name']} hint={t('What will use it.')}>
              <Input autoComplete="off" />
            </Field>
            <Field label={t('Role')} name="role" error={errors['role']}>
              <RoleSelect own={page.actor?.role ?? null} defaultValue="member" />
            </Field>
          </>
        )}
      </FormDialog>,
    );
  useCommand({ id: 'create', title: t('New key'), shortcut: 'c', run: open });
  const revoke = ({ id, name }: Key): void =>
    ask({
      title: t('Revoke {{name}}?', { name }),
      text: t('Whatever uses this key stops working at once.'),
      confirm: t('Revoke'),
      danger: true,
      run: () => api.team.apiKey.delete(id).then(() => act(undefined, t('Revoked {{name}}', { name }))),
    });
  const add = (
    <Button variant="primary" onClick={open} data-testid="create">
      <PlusIcon />
      {t('New key')}
    </Button>
  );
  return (
    <SettingsPage
      title={page.title}
      text={t('A key lets a program work with this team’s data, over the API or MCP.')}
      actions={add}
    >
      <div className="divide-y rounded-lg border">
        {keys.length === 0 && (
          <EmptyState
            icon={KeyRoundIcon}
            title={t('No keys yet')}
            text={t('Create one to call the API from a script or another service.')}
          />
        )}
        {keys.map((key) => (
          <Item
            key={key.id}
            title={key.name}
            detail={
              <>
                <span className="font-mono">nxk_…{key.ending}</span> · <Time value={key.createdAt} />
              </>
            }
            testId="key"
          >
            <Badge>{roleName(key.role)}</Badge>
            <Button onClick={() => revoke(key)} data-testid="revoke">
              {t('Revoke')}
            </Button>
          </Item>
        ))}
      </div>
      {dialog}
    </SettingsPage>
  );
}

export default function ApiKeysPage({ page }: PageProps): ReactNode {
  return <Loaded load={allKeys}>{(keys, act) => <Keys page={page} keys={keys} act={act} />}</Loaded>;
}
