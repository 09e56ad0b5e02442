import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { FormDialog, useDialog } from '@/components/ui/dialog';
import { Field, Input, Select } from '@/components/ui/inputs';
import { Loaded, type Act } from '@/components/ui/loaded';
import { SecretDialog } from '@/components/ui/secret';
import { Item, Setting } from '@/components/ui/settings';
import { Time } from '@/components/ui/time';
import { api, type UserModuleTypes } from '@/lib/api';
import { t } from './auth-request.js';

const LIFETIMES = [7, 30, 90, 365];

function TokenList({ tokens, act }: { tokens: UserModuleTypes.Token[]; act: Act }): ReactNode {
  const { dialog, show, ask, close } = useDialog();
  async function create({ name = '', days }: Record<string, string>): Promise<void> {
    const { token } = await api.user.createToken({ name, expiresInDays: Number(days) });
    act();
    show(
      <SecretDialog
        title={t('Your new token')}
        text={t('Copy it now. It will not be shown again.')}
        value={token}
        onClose={close}
      />,
    );
  }
  const open = (): void =>
    show(
      <FormDialog title={t('New token')} submit={t('Create')} onSubmit={create} onClose={close}>
        {(errors) => (
          <>
            <Field label={t('Name')} name="name" error={errors['name']} hint={t('What will use it.')}>
              <Input autoComplete="off" />
            </Field>
            <Field label={t('Expires after')} name="days">
              <Select defaultValue={30}>
                {LIFETIMES.map((count) => (
                  <option key={count} value={count}>
                    {t('{{count}} days', { count })}
                  </option>
                ))}
              </Select>
            </Field>
          </>
        )}
      </FormDialog>,
    );
  const revoke = ({ id, name }: UserModuleTypes.Token): void =>
    ask({
      title: t('Revoke {{name}}?', { name }),
      text: t('Whatever uses it stops working at once.'),
      confirm: t('Revoke'),
      danger: true,
      run: () => api.user.token.delete(id).then(() => act()),
    });
  return (
    <>
      <Setting
        title={t('Personal tokens')}
        text={t('A token lets a program act as you, in any of your teams.')}
        action={
          <Button onClick={open} data-testid="new-token">
            {t('New token')}
          </Button>
        }
      >
        {tokens.map((token) => (
          <Item
            key={token.id}
            title={token.name}
            detail={
              <>
                <span className="font-mono">nxp_…{token.ending}</span> · {t('Valid until')}{' '}
                <Time value={token.expiresAt} />
              </>
            }
            testId="personal-token"
          >
            <Button onClick={() => revoke(token)} data-testid="revoke">
              {t('Revoke')}
            </Button>
          </Item>
        ))}
      </Setting>
      {dialog}
    </>
  );
}

export function Tokens(): ReactNode {
  return (
    <Loaded load={(signal) => api.user.token.list({ take: 100 }, { signal })}>
      {({ data }, act) => <TokenList tokens={data} act={act} />}
    </Loaded>
  );
}
