import { Command as List } from 'cmdk';
import { ArrowRightIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog } from '@/components/ui/dialog';
import { Icon } from '@/components/ui/icon';
import { Shortcut } from '@/components/ui/shortcut';
import { t } from '@/lib/i18n';
import { CommandRegistry, type Command } from '@/lib/registries/command-registry';

interface Props {
  commands: Command[];
  onClose(): void;
}

export default function Palette({ commands, onClose }: Props): ReactNode {
  const groups = [...new Set([undefined, t('Go to'), ...commands.map(({ group }) => group)])].filter((name) =>
    commands.some(({ group }) => group === name),
  );
  const choose = (id: string): void => {
    onClose();
    // After the dialog has given the focus back, since the command may open another.
    setTimeout(() => CommandRegistry.run(id));
  };
  return (
    <Dialog title={t('Commands')} onClose={onClose} plain data-testid="palette">
      <List
        label={t('Commands')}
        loop
        filter={(_, search, [title = ''] = []) =>
          Number(
            search
              .toLowerCase()
              .split(' ')
              .every((word) => title.toLowerCase().includes(word)),
          )
        }
      >
        <List.Input
          placeholder={t('Type a command…')}
          data-testid="palette-input"
          className="h-12 w-full border-b px-4 text-base outline-none placeholder:text-muted sm:text-sm"
        />
        <List.List label={t('Commands')} className="max-h-96 overflow-y-auto p-1.5">
          <List.Empty className="p-6 text-center text-muted">{t('No command matches.')}</List.Empty>
          {groups.map((name) => (
            <List.Group
              key={name ?? ''}
              value={name ?? 'page'}
              heading={<p className="px-2 pt-2 pb-1 text-xs font-medium text-muted">{name ?? t('This page')}</p>}
            >
              {commands
                .filter(({ group }) => group === name)
                .map(({ id, title, icon, shortcut }) => (
                  <List.Item
                    key={id}
                    value={id}
                    keywords={[`${title} ${name ?? ''}`]}
                    onSelect={() => choose(id)}
                    className="menu-item h-9"
                    data-testid="palette-item"
                  >
                    {icon ? <Icon name={icon} /> : <ArrowRightIcon />}
                    <span className="flex-1 truncate">{title}</span>
                    {shortcut && <Shortcut keys={shortcut} />}
                  </List.Item>
                ))}
            </List.Group>
          ))}
        </List.List>
      </List>
    </Dialog>
  );
}
