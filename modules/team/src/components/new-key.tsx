import { CopyIcon } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog, DialogButtons } from '@/components/ui/dialog';
import { Form } from '@/components/ui/form';
import { Field, Input, Select } from '@/components/ui/inputs';
import { toast } from '@/components/ui/toast';
import { api, type TeamModuleTypes } from '@/lib/api';
import type { TeamRole } from '@/lib/api/actor';
import { translator } from '@/lib/i18n';
import { roleName } from './role-name.js';

const t = translator('team');

interface Props {
  roles: TeamRole[];
  onCreated(key: TeamModuleTypes.ApiKey): void;
  onClose(): void;
}

function Token({ token, onClose }: { token: string; onClose(): void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const copy = async (): Promise<void> => {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(token);
      toast.success(t('Copied'));
    } catch {
      toast.error(t('This browser would not copy it. It is selected, for you to copy.'));
    }
  };
  return (
    <Dialog
      title={t('Your new key')}
      text={t('Copy it now. It will not be shown again.')}
      onClose={onClose}
      onInteractOutside={(event) => event.preventDefault()}
    >
      <div className="flex gap-2">
        <Input
          ref={input}
          readOnly
          value={token}
          aria-label={t('Your new key')}
          className="font-mono"
          data-testid="token"
        />
        <Button onClick={() => void copy()} className="md:h-9">
          <CopyIcon />
          {t('Copy')}
        </Button>
      </div>
      <Button variant="primary" onClick={() => onClose()} className="self-end" data-testid="done">
        {t('Done')}
      </Button>
    </Dialog>
  );
}

export function NewKey({ roles, onCreated, onClose }: Props): ReactNode {
  const [token, setToken] = useState<string>();
  const create = async ({ name = '', role }: Record<string, string>): Promise<void> => {
    const { token: secret, ...key } = await api.team.createApiKey({ name, role: role as TeamRole });
    onCreated(key);
    setToken(secret);
  };
  if (token) return <Token token={token} onClose={onClose} />;
  return (
    <Dialog title={t('New key')} onClose={onClose}>
      <Form onSubmit={create}>
        {({ busy, errors }) => (
          <>
            <Field label={t('Name')} name="name" error={errors['name']} hint={t('What will use it.')}>
              <Input autoComplete="off" />
            </Field>
            <Field label={t('Role')} name="role" error={errors['role']}>
              <Select defaultValue="member">
                {roles.map((role) => (
                  <option key={role} value={role}>
                    {roleName(role)}
                  </option>
                ))}
              </Select>
            </Field>
            <DialogButtons submit={t('Create')} busy={busy} onCancel={onClose} />
          </>
        )}
      </Form>
    </Dialog>
  );
}
