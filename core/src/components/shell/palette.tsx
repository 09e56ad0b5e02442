import { Command as List } from 'cmdk';
import { ArrowRightIcon } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Dialog } from '@/components/ui/dialog';
import { Stressed } from '@/components/ui/excerpt';
import { Icon } from '@/components/ui/icon';
import { Shortcut } from '@/components/ui/shortcut';
import { t } from '@/lib/i18n';
import { visit } from '@/lib/pages/visit';
import { CommandRegistry, type Command } from '@/lib/registries/command-registry';
import type { Found } from '@/lib/registries/finder-registry';
import { finders, useFound } from './use-found.js';

interface Props {
  commands: Command[];
  /** What it opens with. */
  first: string;
  onClose(): void;
}

interface Choice
  extends Partial<Pick<Found, 'place' | 'excerpt'>>, Pick<Command, 'id' | 'title' | 'icon' | 'shortcut'> {
  choose(): void;
}

function commandGroups(commands: Command[], text: string): [string, Choice[]][] {
  const words = text.toLowerCase().split(' ');
  const matching = commands.filter(({ title, group = '' }) =>
    words.every((word) => `${title} ${group}`.toLowerCase().includes(word)),
  );
  return [...new Set([undefined, t('Go to'), ...commands.map(({ group }) => group)])].map((name) => [
    name ?? t('This page'),
    matching
      .filter(({ group }) => group === name)
      .map((one) => ({ ...one, choose: () => CommandRegistry.run(one.id) })),
  ]);
}

function Line({
  choice: { id, title, icon, place, excerpt, shortcut },
  onSelect,
}: {
  choice: Choice;
  onSelect(): void;
}): ReactNode {
  return (
    <List.Item value={id} onSelect={onSelect} className="menu-item min-h-9 py-1.5" data-testid="palette-item">
      {icon ? <Icon name={icon} /> : <ArrowRightIcon />}
      <span className="min-w-0 flex-1">
        <span className="block truncate">{title}</span>
        {excerpt?.text && (
          <span className="block truncate text-xs text-muted">
            <Stressed excerpt={excerpt} />
          </span>
        )}
      </span>
      {place && <span className="max-w-1/3 truncate text-xs text-muted">{place}</span>}
      {shortcut && <Shortcut keys={shortcut} />}
    </List.Item>
  );
}

export default function Palette({ commands, first, onClose }: Props): ReactNode {
  const [typed, setTyped] = useState(first);
  const [picked, setPicked] = useState('');
  const [entered, setEntered] = useState(false);
  const text = typed.trim();
  const { findings, busy } = useFound(text);
  const groups = [
    ...commandGroups(commands, text),
    ...findings.map(({ finder: { title, icon }, found }): [string, Choice[]] => [
      title,
      found.map((one) => ({ ...one, icon, choose: () => visit(one.href) })),
    ]),
  ].filter(([, choices]) => choices.length > 0);
  const choices = groups.flatMap(([, some]) => some);
  const active = choices.find(({ id }) => id === picked) ?? choices[0];
  const take = ({ choose }: Choice): void => {
    onClose();
    // After the dialog has given the focus back, since a command may open another.
    setTimeout(choose);
  };
  // Enter waits for the answers, so that it never takes one to an earlier text.
  const waits = busy && !commands.some(({ id }) => id === active?.id);
  useEffect(() => {
    if (entered && !waits && active) take(active);
  });

  const note = busy
    ? t('Searching…')
    : findings.some(({ failed }) => failed)
      ? t('The search failed.')
      : t('Nothing matches.');
  return (
    <Dialog title={t('Commands')} onClose={onClose} plain data-testid="palette">
      <List
        label={t('Commands')}
        loop
        shouldFilter={false}
        value={active?.id ?? ''}
        onValueChange={setPicked}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
          event.preventDefault();
          setEntered(true);
        }}
      >
        <List.Input
          value={typed}
          onValueChange={(next) => {
            setTyped(next);
            setPicked('');
            setEntered(false);
          }}
          maxLength={200}
          placeholder={finders().length > 0 ? t('Search, or type a command…') : t('Type a command…')}
          data-testid="palette-input"
          className="h-12 w-full border-b px-4 text-base outline-none placeholder:text-muted sm:text-sm"
        />
        <List.List label={t('Commands')} aria-busy={busy} hidden={!active} className="max-h-96 overflow-y-auto p-1.5">
          {groups.map(([name, some]) => (
            <List.Group
              key={name}
              value={name}
              heading={<p className="px-2 pt-2 pb-1 text-xs font-medium text-muted">{name}</p>}
            >
              {some.map((choice) => (
                <Line key={choice.id} choice={choice} onSelect={() => take(choice)} />
              ))}
            </List.Group>
          ))}
        </List.List>
        {!active && (
          <p role="status" className="p-6 text-center text-muted">
            {note}
          </p>
        )}
      </List>
    </Dialog>
  );
}
