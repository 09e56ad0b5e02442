import { KeyRoundIcon, PlusIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Confirm, type Question } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Heading } from '@/components/ui/heading';
import { Badge } from '@/components/ui/surfaces';
import { Time } from '@/components/ui/time';
import { toast } from '@/components/ui/toast';
import { useCommand } from '@/components/ui/use-command';
import { api, type TeamModuleTypes } from '@/lib/api';
import type { TeamRole } from '@/lib/api/actor';
import { translator } from '@/lib/i18n';
import { NewKey } from './new-key.js';
import { roleName } from './role-name.js';

const t = translator('team');

interface Props {
  title: string;
  first: TeamModuleTypes.ApiKey[];
  /** Those that the viewer may give. */
  roles: TeamRole[];
}

export function ApiKeys({ title, first, roles }: Props): ReactNode {
  const [keys, setKeys] = useState(first);
  const [creating, setCreating] = useState(false);
  const [question, ask] = useState<Question>();
  useCommand({ id: 'create', title: t('New key'), shortcut: 'c', run: () => setCreating(true) });

  const revoke = ({ id, name }: TeamModuleTypes.ApiKey): void =>
    ask({
      title: t('Revoke {{name}}?', { name }),
      text: t('Whatever uses this key stops working at once.'),
      confirm: t('Revoke'),
      danger: true,
      async run() {
        await api.team.apiKey.delete(id);
        setKeys((all) => all.filter((key) => key.id !== id));
        toast.success(t('Revoked {{name}}', { name }));
      },
    });

  return (
    <div className="mx-auto w-full max-w-3xl">
      <Heading title={title} text={t('A key lets a program work with this team’s data.')}>
        <Button variant="primary" onClick={() => setCreating(true)} data-testid="create">
          <PlusIcon />
          {t('New key')}
        </Button>
      </Heading>
      <div className="divide-y rounded-lg border">
        {keys.length === 0 && (
          <EmptyState
            icon={KeyRoundIcon}
            title={t('No keys yet')}
            text={t('Create one to call the API from a script or another service.')}
          />
        )}
        {keys.map((key) => (
          <div key={key.id} className="flex items-center gap-3 px-4 py-3" data-testid="key">
            <div className="min-w-0 flex-1">
              <p className="truncate font-medium">{key.name}</p>
              <p className="text-xs text-muted">
                <span className="font-mono">nxk_…{key.ending}</span> · <Time value={key.createdAt} />
              </p>
            </div>
            <Badge>{roleName(key.role)}</Badge>
            <Button onClick={() => revoke(key)} data-testid="revoke">
              {t('Revoke')}
            </Button>
          </div>
        ))}
      </div>
      {creating && (
        <NewKey roles={roles} onCreated={(key) => setKeys((all) => [key, ...all])} onClose={() => setCreating(false)} />
      )}
      {question && <Confirm question={question} onClose={() => ask(undefined)} />}
    </div>
  );
}
