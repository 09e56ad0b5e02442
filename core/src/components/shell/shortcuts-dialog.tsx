import { XIcon } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Shortcut } from '@/components/ui/shortcut';
import { toast } from '@/components/ui/toast';
import { t } from '@/lib/i18n';
import { keysOf, rebind } from '@/lib/pages/shortcuts';
import type { Command } from '@/lib/registries/command-registry';

export default function ShortcutsDialog({ commands, onClose }: { commands: Command[]; onClose(): void }): ReactNode {
  const [recording, setRecording] = useState<string>();
  const listed = commands.toSorted(
    (a, b) => (a.group ?? '').localeCompare(b.group ?? '') || a.title.localeCompare(b.title),
  );

  function record(command: Command, event: KeyboardEvent): void {
    const keys = keysOf(event.nativeEvent);
    if (recording !== command.id || !keys || /^(Tab|Shift\+Tab|Escape)$/.test(keys)) return;
    event.preventDefault();
    const loser = commands.find(({ id, shortcut }) => shortcut === keys && id !== command.id);
    if (loser) toast(t('“{{title}}” has no shortcut now', { title: loser.title }));
    rebind(command, keys);
    setRecording(undefined);
  }

  return (
    <Dialog
      title={t('Keyboard shortcuts')}
      text={t('These are the commands of this page. Your choices are kept in this browser.')}
      onClose={onClose}
      onEscapeKeyDown={(event) => {
        if (recording) event.preventDefault();
        setRecording(undefined);
      }}
      data-testid="shortcuts"
    >
      <ul className="-mx-2 max-h-[55vh] overflow-y-auto px-2">
        {listed.map((command) => (
          <li key={command.id} className="flex h-10 items-center gap-1" data-testid="shortcut">
            <span className="flex-1 truncate">
              {command.group && <span className="text-muted">{command.group} · </span>}
              {command.title}
            </span>
            <Button
              variant={recording === command.id ? 'secondary' : 'ghost'}
              title={t('Change the shortcut of “{{title}}”', { title: command.title })}
              onClick={({ currentTarget }) => {
                // Safari gives a clicked button no focus.
                currentTarget.focus();
                setRecording(command.id);
              }}
              onBlur={() => setRecording(undefined)}
              onKeyDown={(event) => record(command, event)}
              data-testid="rebind"
            >
              {recording === command.id ? (
                t('Press the keys…')
              ) : command.shortcut ? (
                <Shortcut keys={command.shortcut} />
              ) : (
                t('Add')
              )}
            </Button>
            <Button
              variant="ghost"
              size="icon"
              aria-label={t('Remove the shortcut of “{{title}}”', { title: command.title })}
              className={command.shortcut ? '' : 'invisible'}
              onClick={() => rebind(command)}
            >
              <XIcon />
            </Button>
          </li>
        ))}
      </ul>
      <Button className="self-start" onClick={() => rebind()} data-testid="reset-shortcuts">
        {t('Reset all')}
      </Button>
    </Dialog>
  );
}
